#include "records.h"

#include "base/util.h"

#include <stdlib.h>

// The link that points at the record, or the null link where it would go.
static Record **link_to(Records *records, Kind kind, uint64_t id)
{
    const uint64_t hash = id * 0x9e3779b97f4a7c15U >> 40;
    Record **link = &records->buckets[hash % COUNT_OF(records->buckets)];
    while (*link && ((*link)->id != id || (*link)->kind != kind))
        link = &(*link)->next;
    return link;
}

static void free_record(Record *record)
{
    if (record->kind == OF_MEMORY)
        free(record->as.allocation.cache_block);
    free(record);
}

Record *record_add(Records *records, Kind kind, uint64_t id)
{
    lock_take(&records->lock);
    Record **link = link_to(records, kind, id);
    Record *record = *link ? *link : calloc(1, sizeof *record);
    if (record && !*link) {
        record->kind = kind;
        record->id = id;
        records->counts[kind]++;
        *link = record;
    }
    lock_give(&records->lock);
    return record;
}

Record *record_find(Records *records, Kind kind, uint64_t id)
{
    lock_take(&records->lock);
    Record *record = *link_to(records, kind, id);
    lock_give(&records->lock);
    return record;
}

void record_remove(Records *records, Kind kind, uint64_t id)
{
    lock_take(&records->lock);
    Record **link = link_to(records, kind, id);
    Record *record = *link;
    if (record) {
        *link = record->next;
        records->counts[kind]--;
        free_record(record);
    }
    lock_give(&records->lock);
}

uint32_t record_count(Records *records, Kind kind)
{
    lock_take(&records->lock);
    const uint32_t count = records->counts[kind];
    lock_give(&records->lock);
    return count;
}

void records_free(Records *records)
{
    for (size_t i = 0; i < COUNT_OF(records->buckets); i++)
        while (records->buckets[i]) {
            Record *record = records->buckets[i];
            records->buckets[i] = record->next;
            free_record(record);
        }
}
