// What the files of general rules share.
#ifndef CHECKS_RULE_H
#define CHECKS_RULE_H

#include "calls.h"
#include "state.h"

// Whether a layout transition waits for the transfers before it, in all the levels that it covers.
typedef enum { TRANSITION_UNKNOWN, TRANSITION_ORDERED, TRANSITION_UNORDERED } TransitionOrder;

typedef struct {
    Check *check;
    const Record *record;
    const char *errors; // what the program printed
    bool in_trouble;    // the validation layer has objected, or the program has not reached its end
    bool has_given_up;  // with an error of its own
    bool has_hazard;    // by the validation layer's word
    Finding first;      // no diagnosis without one
    const TransitionOrder *transitions; // of judge_transitions(), once they are needed
} Rules;

// Most rules only put into words what the validation layer or a crash has shown to be wrong, so
// that a gap in the record cannot fail a correct program. Few are sure by themselves.
typedef struct {
    const char *diagnosis;
    const Call *call;
    const char *near;
    bool is_sure;
    const Call *moment; // when it goes wrong; NULL for at the call
    const char *topics; // NULL for those of the call
} Breach;

// Keeps the earliest.
void breach(Rules *rules, Breach what, const char *message, ...) PRINTF_LIKE(3, 4);

// The goals of Part I that teach the call, the best first, or NULL.
const char *topics_of(const Call *call);

#define EACH_CALL(call, record)                                                                    \
    for (const Call *(call) = (record)->calls; (call) != (record)->calls + (record)->count;        \
         (call)++)

void judge_lifetimes(Rules *rules);
void judge_memory(Rules *rules);
void judge_regions(Rules *rules);
void judge_layouts(Rules *rules);
void judge_descriptors(Rules *rules);

// A value for each call of the record.
const TransitionOrder *judge_transitions(Check *check, const Record *record);

// Whether the message is an old validation layer's objection to a correct chain of barriers.
bool is_false_hazard(Rules *rules, const Call *message);

// Each gives no diagnosis when there is nothing to say.
Finding find_leak(Check *check, const Record *record);
Finding explain_message(Check *check, const Record *record, const Call *message);
Finding explain_ending(Check *check, const Attempt *attempt);
Finding find_leak_of_ram(Check *check, const Attempt *attempt);

// Without handles, hashes and links.
const char *message_in_short(Check *check, const Call *message);

// The call that drew it, or the message itself.
const Call *call_behind(const Record *record, const Call *message);

#endif
