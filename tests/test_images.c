/* Every form of picture, read under the thresholds that map savers write. */
#include "map/map_file.h"
#include "support/rasters.h"
#include "support/scratch.h"
#include "support/testing.h"

#include <stb_image_write.h>
#include <unistd.h>

#define BYTES(literal) ((Bytes){literal, sizeof(literal) - 1})
#define NO_BYTES BYTES("")

enum { GREY = 0, RGB = 2, PALETTE = 3, GREY_ALPHA = 4, RGBA = 6 };

typedef struct Bytes {
    const char *start;
    uint32_t count;
} Bytes;

static const ImageRules savers_rules = {0.05, {{0, 0}, 0}, 0.65, 0.196, false, MODE_TRINARY};

/* `cells` may be NULL. */
static void assert_image_with_warning(const char *cells, const char *warning)
{
    Grid grid;
    LoadLog log = {0};
    OrdError error;
    if (!grid_load_image(&grid, "image", &savers_rules, &log, &error))
        fail_msg("%s", error.message);
    if (cells)
        assert_cells(&grid, cells);
    assert_int_equal(log.warnings.count > 0, *warning != 0);
    assert_mentions(text_string(&log.warnings), warning);
    grid_free(&grid);
    load_log_free(&log);
}

static void assert_image(const char *cells)
{
    assert_image_with_warning(cells, "");
}

static void assert_image_refused(const char *cause)
{
    Grid grid;
    LoadLog log = {0};
    OrdError error;
    assert_false(grid_load_image(&grid, "image", &savers_rules, &log, &error));
    assert_mentions(error.message, cause);
    load_log_free(&log);
}

TEST(binary_pgm)
{
    WRITE_LITERAL("image", "P5\n3 2\n255\n\0\xcd\xfe\xfe\xfe\0");
    assert_image("100 -1 0 / 0 0 100");
}

TEST(binary_pgm_whose_first_pixels_look_like_blanks_or_a_comment)
{
    WRITE_LITERAL("image", "P5 4 1 255\n\n #\xfe");
    assert_image("100 100 100 0");
    WRITE_LITERAL("image", "P5 2 1 255\r\n\xfe");
    assert_image("100 0");
}

TEST(binary_pgm_with_comments_and_windows_line_ends)
{
    WRITE_LITERAL("image", "P5\r\n# CREATOR: 0.050 m/pix\r\n2 # wide\r\n1\r\n255\r\n\xfe\0");
    assert_image("0 100");
}

TEST(ascii_pgm)
{
    write_string("image", "P2\n# by hand\n3 2\n255\n0   205\t254 # top\r\n254 254\n0");
    assert_image("100 -1 0 / 0 0 100");
}

TEST(sixteen_bit_pgm_has_its_high_byte_first)
{
    WRITE_LITERAL("image", "P5 3 1 65535\n\0\xff\x80\0\xff\0");
    assert_image("100 -1 0");
}

TEST(pgm_with_another_maximum)
{
    WRITE_LITERAL("image", "P5 3 1 15\n\0\x08\x0f");
    assert_image("100 -1 0");
    WRITE_LITERAL("image", "P5 3 1 1000\n\0\xff\x01\xf4\x03\xe8");
    assert_image("100 -1 0");
    write_string("image", "P2 2 1 1 0 1");
    assert_image("100 0");
}

TEST(bad_pgm)
{
    static const char *const cases[][2] = {
        {"P5 3 2 255\nxxxxx", "image: the file is cut short"},
        {"P2 2 2 255\n0 0\n0   ", "image: row 2, column 2: the pixel is missing"},
        {"P2 2 1 100\n0 101", "image: row 1, column 2: the pixel is missing or not from 0 to 100"},
        {"P5 1 1 0\nx", "a maximum from 1 to 65535"},
        {"P5 1 1 65536\nxx", "a maximum from 1 to 65535"},
        {"P5", "a PGM header needs"},
        {"P5 0 1 255\nx", "so it is empty"},
        {"P5 99999999999 2 255\nx", "over the limit"},
        {"P4 16000 16000\nx", "the file is cut short"},
        {"P1 2 1 02", "row 1, column 2"},
        {"", "this is not a PGM, PNG, BMP or JPEG image"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        write_string("image", cases[i][0]);
        assert_image_refused(cases[i][1]);
    }
}

static void add_big_endian(Text *text, uint32_t value)
{
    text_add_bytes(text, (uint8_t[]){value >> 24, value >> 16, value >> 8, value}, 4);
}

static void add_chunk(Text *png, const char *kind, Bytes data)
{
    add_big_endian(png, data.count);
    int start = png->count;
    text_add(png, kind);
    text_add_bytes(png, data.start, data.count);
    uint32_t crc = UINT32_MAX;
    for (int i = start; i < png->count; i++) {
        crc ^= (uint8_t)png->items[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    add_big_endian(png, ~crc);
}

/* A zlib stream of one stored block: the row, with no filter. */
static Text stored_row(Bytes row)
{
    Text stream = {0};
    uint32_t length = row.count + 1, sum = 1, sum_of_sums = 1;
    text_add_bytes(&stream, (uint8_t[]){0x78, 1, 1, length, 0, ~length, 0xff, 0}, 8);
    text_add_bytes(&stream, row.start, row.count);
    for (uint32_t i = 0; i < row.count; i++) {
        sum += (uint8_t)row.start[i];
        sum_of_sums += sum;
    }
    add_big_endian(&stream, (sum_of_sums % 65521) << 16 | sum);
    return stream;
}

/* Three pixels in one row. stb_image_write makes neither palettes nor other depths than 8. */
static void write_png(int colour_type, int depth, Bytes row, Bytes palette, Bytes transparency)
{
    Text png = {0}, pixels = stored_row(row);
    char header[13] = {0, 0, 0, 3, 0, 0, 0, 1, (char)depth, (char)colour_type};
    text_add(&png, "\x89PNG\r\n\x1a\n");
    add_chunk(&png, "IHDR", (Bytes){header, sizeof header});
    if (palette.count)
        add_chunk(&png, "PLTE", palette);
    if (transparency.count)
        add_chunk(&png, "tRNS", transparency);
    add_chunk(&png, "IDAT", (Bytes){pixels.items, pixels.count});
    add_chunk(&png, "IEND", NO_BYTES);
    write_bytes("image", png.items, png.count);
    text_free(&pixels);
    text_free(&png);
}

TEST(grey_png_of_every_depth)
{
    write_png(GREY, 1, BYTES("\x60"), NO_BYTES, NO_BYTES);
    assert_image("100 0 0");
    write_png(GREY, 2, BYTES("\x2c"), NO_BYTES, NO_BYTES);
    assert_image("100 -1 0");
    write_png(GREY, 4, BYTES("\x08\xf0"), NO_BYTES, NO_BYTES);
    assert_image("100 -1 0");
    write_png(GREY, 8, BYTES("\0\xcd\xfe"), NO_BYTES, NO_BYTES);
    assert_image("100 -1 0");
}

/* 0.196 falls between 0xcdd2 and 0xcdd3, which eight bits could not tell apart. */
TEST(sixteen_bit_png_keeps_its_low_byte)
{
    write_png(GREY, 16, BYTES("\0\xff\xcd\xd2\xcd\xd3"), NO_BYTES, NO_BYTES);
    assert_image("100 -1 0");
}

TEST(colour_is_the_plain_mean_of_the_channels)
{
    write_png(RGB, 8, BYTES("\0\xff\0\xff\xff\0\xff\x80\xff"), NO_BYTES, NO_BYTES);
    assert_image("100 -1 0");
}

TEST(a_pixel_that_is_not_opaque_is_unknown)
{
    write_png(GREY_ALPHA, 8, BYTES("\0\xff\0\xfe\xff\0"), NO_BYTES, NO_BYTES);
    assert_image("100 -1 -1");
    write_png(RGBA, 8, BYTES("\0\0\0\xff\0\0\0\x80\xff\xff\xff\xff"), NO_BYTES, NO_BYTES);
    assert_image("100 -1 0");
    write_png(GREY_ALPHA, 16, BYTES("\0\0\xff\xff\0\0\xff\xfe\xff\xff\xff\xff"), NO_BYTES,
              NO_BYTES);
    assert_image("100 -1 0");
}

TEST(a_colour_named_as_transparent_is_unknown)
{
    write_png(GREY, 8, BYTES("\0\x01\xfe"), NO_BYTES, BYTES("\0\x01"));
    assert_image("100 -1 0");
    write_png(GREY, 16, BYTES("\0\0\0\x01\xff\xff"), NO_BYTES, BYTES("\0\x01"));
    assert_image("100 -1 0");
    write_png(RGB, 8, BYTES("\0\0\0\0\0\x01\xff\xff\xff"), NO_BYTES, BYTES("\0\0\0\0\0\x01"));
    assert_image("100 -1 0");
}

TEST(palette_png)
{
    Bytes palette = BYTES("\xfe\xfe\xfe\0\0\0\xcd\xcd\xcd");
    write_png(PALETTE, 8, BYTES("\x01\x02\0"), palette, NO_BYTES);
    assert_image("100 -1 0");
    write_png(PALETTE, 4, BYTES("\x12\0"), palette, BYTES("\0"));
    assert_image("100 -1 -1");
}

TEST(a_png_that_is_cut_short_is_refused)
{
    write_png(GREY, 8, BYTES("\0\xcd\xfe"), NO_BYTES, NO_BYTES);
    assert_int_equal(truncate("image", 50), 0);
    assert_image_refused("image: the image is damaged or cut short");
}

TEST(bmp_whole_and_cut_short)
{
    assert_true(stbi_write_bmp("image", 3, 2, 1, (uint8_t[]){0, 205, 254, 254, 254, 0}));
    assert_image("100 -1 0 / 0 0 100");
    assert_int_equal(truncate("image", 54 + 12 + 8), 0);
    assert_image_refused("image: the file is cut short: it is too small for 3 by 2 pixels");
}

TEST(bmp_stored_from_the_top_with_a_palette)
{
    WRITE_LITERAL("image", "BM\x46\0\0\0\0\0\0\0\x3e\0\0\0"
                           "\x28\0\0\0\x02\0\0\0\xfe\xff\xff\xff\x01\0\x08\0\0\0\0\0\x08\0\0\0"
                           "\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0"
                           "\0\0\0\0\xfe\xfe\xfe\0"
                           "\0\x01\0\0\x01\x01\0\0");
    assert_image("100 0 / 0 0");
}

TEST(jpeg)
{
    assert_true(stbi_write_jpg("image", 2, 2, 1, (uint8_t[]){0, 254, 254, 254}, 100));
    assert_image("100 0 / 0 0");
}

TEST(bitmaps_and_pixmaps)
{
    write_string("image", "P1\n# by hand\n3 2\n100\n0 0 1");
    assert_image("100 0 0 / 0 0 100");
    WRITE_LITERAL("image", "P4 9 2\n\x80\x80\x41\x7f");
    assert_image("100 0 0 0 0 0 0 0 100 / 0 100 0 0 0 0 0 100 0");
    write_string("image", "P3 3 1 15  0 15 0  15 15 0  15 15 15");
    assert_image("100 -1 0");
    WRITE_LITERAL("image", "P6 2 1 65535# last\n\0\xff\0\xff\0\xff\xff\0\xff\0\xff\0");
    assert_image("100 0");
}

static Text image_bytes(void)
{
    Text bytes = {0};
    LoadLog log = {0};
    assert_true(read_bytes("image", &bytes, &log, NULL));
    load_log_free(&log);
    return bytes;
}

/* Taken for a PNG's mark of transparency, these bytes would add a channel that is not there. */
TEST(pixels_may_spell_the_name_of_a_png_chunk)
{
    WRITE_LITERAL("image", "P6 2 1 65535\ntRNS\0\0\xff\xff\xff\xff\xff\xff");
    assert_image("100 0");
}

TEST(a_jpeg_is_shown_the_way_up_that_exif_says)
{
    static const char *const wanted[] = {
        "0 100 100 / 0 0 0",   "0 0 0 / 0 100 100",   "0 0 0 / 100 100 0",  "100 0 / 100 0 / 0 0",
        "0 100 / 0 100 / 0 0", "0 0 / 0 100 / 0 100", "0 0 / 100 0 / 100 0"};
    assert_true(stbi_write_jpg("image", 3, 2, 1, (uint8_t[]){0, 0, 254, 254, 254, 254}, 100));
    Text plain = image_bytes();
    char big[] = "\xff\xd8\xff\xe1\0\x1e"
                 "Exif\0\0MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0?\0\0";
    char little[] = "\xff\xd8\xff\xe1\0\x1e"
                    "Exif\0\0II*\0\x08\0\0\0\1\0\x12\1\3\0\1\0\0\0?\0\0\0";
    for (int i = 0; i < COUNT_OF(wanted); i++) {
        Text turned = {0};
        big[sizeof big - 4] = little[sizeof little - 5] = (char)(i + 2);
        text_add_bytes(&turned, i % 2 ? big : little, sizeof big - 1);
        text_add_bytes(&turned, plain.items + 2, plain.count - 2);
        write_bytes("image", turned.items, turned.count);
        assert_image_with_warning(wanted[i], "turned as its EXIF orientation says");
        text_free(&turned);
    }
    write_bytes("image", plain.items, plain.count - 8);
    assert_image_refused("damaged or cut short");
    text_free(&plain);
}

/* Overwrites what comes `offset` bytes after `mark`. */
static void patch_image(const char *mark, int offset, Bytes patch)
{
    Text bytes = image_bytes();
    char *found = memmem(bytes.items, bytes.count, mark, strlen(mark));
    assert_non_null(found);
    memcpy(found + offset, patch.start, patch.count);
    write_bytes("image", bytes.items, bytes.count);
    text_free(&bytes);
}

TEST(a_tiny_file_that_claims_a_huge_image_is_refused)
{
    write_png(GREY, 8, BYTES("\0\0\0"), NO_BYTES, NO_BYTES);
    patch_image("IHDR", 4, BYTES("\0\0\x3e\x80\0\0\x3e\x80"));
    assert_image_refused("it is too small for 16000 by 16000 pixels");
    patch_image("IHDR", 4, BYTES("\0\x0f\x42\x40\0\x0f\x42\x40"));
    assert_image_refused("1000000 by 1000000 cells, over the limit");
    assert_true(stbi_write_jpg("image", 1, 1, 1, "x", 100));
    patch_image("\xff\xc0", 5, BYTES("\x3e\x80\x3e\x80"));
    assert_image_refused("it is too small for 16000 by 16000 pixels");
}

TEST(a_format_that_is_not_read_is_named)
{
    static const char *const cases[][2] = {
        {"II*", "a TIFF file, which is not read; export it as PNG"},
        {"RIFF....WEBPVP8", "a WebP file"},
        {"GIF89a", "a GIF file"},
        {"BM............\x0c", "save it again as PNG"},
        {"%PDF-1.7", "a PDF file"},
        {"<?xml version=\"1.0\"?>\n<svg>", "an SVG file"},
        {"version https://git-lfs.github.com/spec/v1", "git lfs pull"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        write_string("image", cases[i][0]);
        assert_image_refused(cases[i][1]);
    }
}

/* 100 pixels: so many of wall, so many of `grey`, and the rest white. */
static void write_floor(int walls, int greys, int grey, int greys_alpha)
{
    uint8_t pixels[100][2];
    for (int i = 0; i < 100; i++) {
        bool is_grey = i >= walls && i < walls + greys;
        pixels[i][0] = i < walls ? 0 : is_grey ? grey : 254;
        pixels[i][1] = is_grey ? greys_alpha : 255;
    }
    assert_true(stbi_write_png("image", 10, 10, 2, pixels, 0));
}

TEST(a_floor_that_is_probably_not_what_was_meant_is_warned_of)
{
    static const struct {
        int walls, greys, grey, alpha;
        const char *warning;
    } cases[] = {
        {90, 0, 0, 255, "image: 90% of the map is wall; if walls are drawn light on dark"},
        {10, 90, 200, 255, "90% of the map is unknown, which robots keep out of; make the"},
        {0, 99, 205, 255, "99% of the map is unknown"},
        {10, 90, 0, 0, "it is transparent, so give the image a white background"},
        {0, 10, 230, 255, "nothing in the image is dark enough to be a wall"},
        {70, 0, 0, 255, ""},
        {1, 94, 205, 255, ""},
        {0, 0, 0, 255, ""}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        write_floor(cases[i].walls, cases[i].greys, cases[i].grey, cases[i].alpha);
        assert_image_with_warning(NULL, cases[i].warning);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(binary_pgm),
        cmocka_unit_test(binary_pgm_whose_first_pixels_look_like_blanks_or_a_comment),
        cmocka_unit_test(binary_pgm_with_comments_and_windows_line_ends),
        cmocka_unit_test(ascii_pgm),
        cmocka_unit_test(sixteen_bit_pgm_has_its_high_byte_first),
        cmocka_unit_test(pgm_with_another_maximum),
        cmocka_unit_test(bad_pgm),
        cmocka_unit_test(grey_png_of_every_depth),
        cmocka_unit_test(sixteen_bit_png_keeps_its_low_byte),
        cmocka_unit_test(colour_is_the_plain_mean_of_the_channels),
        cmocka_unit_test(a_pixel_that_is_not_opaque_is_unknown),
        cmocka_unit_test(a_colour_named_as_transparent_is_unknown),
        cmocka_unit_test(palette_png),
        cmocka_unit_test(a_png_that_is_cut_short_is_refused),
        cmocka_unit_test(bmp_whole_and_cut_short),
        cmocka_unit_test(bmp_stored_from_the_top_with_a_palette),
        cmocka_unit_test(jpeg),
        cmocka_unit_test(bitmaps_and_pixmaps),
        cmocka_unit_test(pixels_may_spell_the_name_of_a_png_chunk),
        cmocka_unit_test(a_jpeg_is_shown_the_way_up_that_exif_says),
        cmocka_unit_test(a_tiny_file_that_claims_a_huge_image_is_refused),
        cmocka_unit_test(a_format_that_is_not_read_is_named),
        cmocka_unit_test(a_floor_that_is_probably_not_what_was_meant_is_warned_of),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
