#include "reports/figure/picture.h"

#include "inspection/input_error.h"

#include <png.h>
#include <setjmp.h>
#include <stdio.h>

#include <jerror.h>
#include <jpeglib.h>

#define LONGEST_SIDE 800U
#define QUALITY 88
#define RGB 3U
#define CMYK 4U
#define MOST_PNG_PIXELS 40000000U
#define MOST_JPEG_PIXELS 250000000U /* most are decoded at an eighth of their size */
#define MOST_JPEG_MEMORY (192L << 20)
#define MOST_JPEG_SCANS 100 /* each is a pass over the whole picture */

typedef struct {
    guint8 *rgb;
    guint width;
    guint height;
} Pixels;

static gboolean check_size(guint width, guint height, guint most, GError **error)
{
    return (guint64)width * height <= most ||
           input_refuse(error, "it is too large, at %u × %u pixels: the limit is %u million", width,
                        height, most / 1000000);
}

static gboolean decode_png(GBytes *file, Pixels *pixels, GError **error)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_memory(&image, g_bytes_get_data(file, NULL),
                                          g_bytes_get_size(file)))
        return input_refuse(error, "it is damaged: %s", image.message);
    if (!check_size(image.width, image.height, MOST_PNG_PIXELS, error)) {
        png_image_free(&image);
        return FALSE;
    }
    image.format = PNG_FORMAT_RGB;
    image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    *pixels =
        (Pixels){g_malloc0_n((gsize)image.width * image.height, RGB), image.width, image.height};
    return png_image_finish_read(&image, &(png_color){255, 255, 255}, pixels->rgb, 0, NULL) ||
           input_refuse(error, "it is damaged: %s", image.message);
}

/* libjpeg leaves by a jump when it fails. */
typedef struct {
    struct jpeg_decompress_struct info;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf way_out;
} JpegReader;

static void give_up(j_common_ptr info)
{
    longjmp(((JpegReader *)info)->way_out, 1);
}

/* After most warnings libjpeg makes up the pixels that it lacks, and a photo is evidence. */
static void heed_warning(j_common_ptr info, int level)
{
    int code = info->err->msg_code;
    if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
        code != JWRN_NOT_SEQUENTIAL)
        give_up(info);
}

static void limit_scans(j_common_ptr info)
{
    if (((JpegReader *)info)->info.input_scan_number > MOST_JPEG_SCANS)
        ERREXIT1(info, JERR_BAD_SCAN_SCRIPT, MOST_JPEG_SCANS);
}

/* Printers' files hold the inks inverted, as Adobe writes them. */
static void convert_inks(Pixels *pixels)
{
    for (gsize i = 0; i < (gsize)pixels->width * pixels->height; i++) {
        guint black = pixels->rgb[i * CMYK + RGB];
        for (gsize c = 0; c < RGB; c++)
            pixels->rgb[i * RGB + c] = (guint8)(pixels->rgb[i * CMYK + c] * black / 255);
    }
}

static gboolean read_jpeg(JpegReader *reader, GBytes *file, Pixels *pixels, GError **error)
{
    j_decompress_ptr info = &reader->info;
    if (setjmp(reader->way_out) != 0) {
        char message[JMSG_LENGTH_MAX];
        reader->errors.format_message((j_common_ptr)&reader->info, message);
        return input_refuse(error, "it is damaged: %s", message);
    }
    jpeg_create_decompress(info);
    info->mem->max_memory_to_use = MOST_JPEG_MEMORY;
    info->progress = &reader->progress;
    jpeg_mem_src(info, g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    jpeg_read_header(info, TRUE);
    if (!check_size(info->image_width, info->image_height, MOST_JPEG_PIXELS, error))
        return FALSE;
    while (info->scale_denom < 8 &&
           MAX(info->image_width, info->image_height) / info->scale_denom >= 2 * LONGEST_SIDE)
        info->scale_denom *= 2;
    info->out_color_space = info->num_components == CMYK ? JCS_CMYK : JCS_RGB;
    jpeg_start_decompress(info);
    gsize stride = (gsize)info->output_width * (gsize)info->output_components;
    *pixels =
        (Pixels){g_malloc0_n(stride, info->output_height), info->output_width, info->output_height};
    while (info->output_scanline < info->output_height)
        jpeg_read_scanlines(info, &(JSAMPROW){pixels->rgb + info->output_scanline * stride}, 1);
    if (info->out_color_space == JCS_CMYK)
        convert_inks(pixels);
    return TRUE;
}

static gboolean decode_jpeg(GBytes *file, Pixels *pixels, GError **error)
{
    JpegReader reader = {.progress.progress_monitor = limit_scans};
    reader.info.err = jpeg_std_error(&reader.errors);
    reader.errors.error_exit = give_up;
    reader.errors.emit_message = heed_warning;
    gboolean read = read_jpeg(&reader, file, pixels, error);
    jpeg_destroy_decompress(&reader.info);
    return read;
}

static gboolean starts_with(GBytes *file, const char *magic)
{
    return g_bytes_get_size(file) >= strlen(magic) &&
           memcmp(g_bytes_get_data(file, NULL), magic, strlen(magic)) == 0;
}

static gboolean decode(GBytes *file, Pixels *pixels, GError **error)
{
    if (starts_with(file, "\x89PNG"))
        return decode_png(file, pixels, error);
    if (starts_with(file, "\xFF\xD8"))
        return decode_jpeg(file, pixels, error);
    return input_refuse(error, "it is neither a PNG nor a JPEG");
}

/* Sets `mean` from the square of `side` pixels at (left, top), as far as the picture reaches. */
static void average(const Pixels *pixels, gsize left, gsize top, gsize side, guint8 *mean)
{
    gsize sums[RGB] = {0};
    gsize count = 0;
    for (gsize y = top; y < MIN(top + side, pixels->height); y++) {
        for (gsize x = left; x < MIN(left + side, pixels->width); x++, count++) {
            for (gsize c = 0; c < RGB; c++)
                sums[c] += pixels->rgb[(y * pixels->width + x) * RGB + c];
        }
    }
    for (gsize c = 0; c < RGB; c++)
        mean[c] = (guint8)(sums[c] / MAX(count, 1));
}

static guint divide_up(guint size, guint parts)
{
    return (size + parts - 1) / parts;
}

static Picture *encode(const Pixels *pixels)
{
    guint factor = MAX(divide_up(MAX(pixels->width, pixels->height), LONGEST_SIDE), 1);
    Picture *picture = g_atomic_rc_box_new(Picture);
    picture->width = divide_up(pixels->width, factor);
    picture->height = divide_up(pixels->height, factor);

    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct info = {.err = jpeg_std_error(&errors)};
    unsigned char *jpeg = NULL;
    unsigned long size = 0;
    jpeg_create_compress(&info);
    jpeg_mem_dest(&info, &jpeg, &size);
    info.image_width = picture->width;
    info.image_height = picture->height;
    info.input_components = RGB;
    info.in_color_space = JCS_RGB;
    jpeg_set_defaults(&info);
    jpeg_set_quality(&info, QUALITY, TRUE);
    /* Colour at full resolution, for a logo's edges and a fine scratch. */
    info.comp_info[0].h_samp_factor = info.comp_info[0].v_samp_factor = 1;
    jpeg_start_compress(&info, TRUE);
    guint8 row[LONGEST_SIDE * RGB];
    for (gsize y = 0; y < picture->height; y++) {
        for (gsize x = 0; x < picture->width; x++)
            average(pixels, x * factor, y * factor, factor, &row[x * RGB]);
        jpeg_write_scanlines(&info, &(JSAMPROW){row}, 1);
    }
    jpeg_finish_compress(&info);
    jpeg_destroy_compress(&info);
    picture->jpeg = g_bytes_new_with_free_func(jpeg, size, free, jpeg);
    return picture;
}

Picture *picture_new(GBytes *file, GError **error)
{
    Pixels pixels = {0};
    Picture *picture = decode(file, &pixels, error) ? encode(&pixels) : NULL;
    g_free(pixels.rgb);
    return picture;
}

Picture *picture_ref(Picture *picture)
{
    return g_atomic_rc_box_acquire(picture);
}

static void picture_clear(gpointer picture)
{
    g_bytes_unref(((Picture *)picture)->jpeg);
}

void picture_unref(Picture *picture)
{
    g_atomic_rc_box_release_full(picture, picture_clear);
}
