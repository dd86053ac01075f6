/* Photos and logos, on their way into a document. */
#include "reports/figure/picture.h"
#include "tests/fuzz/frame/fuzz.h"

const FuzzTarget FUZZ_TARGET = {"photo", NULL, 600};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) file = g_bytes_new_static(data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(Picture) picture = picture_new(file, &error);
    if (!fuzz_accepted(picture != NULL, error, "it is "))
        return 0;
    HOLDS(MIN(picture->width, picture->height) >= 1 && MAX(picture->width, picture->height) <= 800,
          NULL);
    g_autoptr(Picture) again = picture_new(picture->jpeg, &error);
    HOLDS(again != NULL, error->message);
    HOLDS(again->width == picture->width && again->height == picture->height, NULL);
    return 0;
}
