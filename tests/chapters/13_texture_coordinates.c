// The seam's fix changes a thin line of a real globe, and nothing else.
#include "support/samples.h"

#include "disk.h"

#define CHAPTER "13_texture_coordinates"
#define EARTH TEST_IMAGES "/photos/earth.png"
#define GLOBE "--size 400x200 --set mapping=spherical"

int main(void)
{
    Picture shown = drawn_scene(CHAPTER, EARTH, GLOBE " --set seam=shown");
    Picture cured = drawn_scene(CHAPTER, EARTH, GLOBE " --set seam=cured");
    const uint32_t pixels = count_differing(&shown, &cured, (VkRect2D){.extent = {400, 200}}, 8);
    EXPECT(pixels > 40 && pixels < 2 * 200, "the fix changes %u pixels", pixels);
    picture_free(&shown);
    picture_free(&cured);
    return test_finish();
}
