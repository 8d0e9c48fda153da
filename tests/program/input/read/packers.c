#include "program/input/read/packers.h"

#include <zlib.h>

static text room_for(text plain)
{
    return blank_text(plain.length * 2 + 1024);
}

text pack_gzip_at(text plain, int level, bool finished)
{
    text out = room_for(plain);
    z_stream stream = {.next_in = plain.bytes,
                       .avail_in = (uInt)plain.length,
                       .next_out = out.bytes,
                       .avail_out = (uInt)out.length};
    assert_int_equal(deflateInit2(&stream, level, Z_DEFLATED, 31, 8, Z_DEFAULT_STRATEGY), Z_OK);
    assert_true(deflate(&stream, finished ? Z_FINISH : Z_SYNC_FLUSH) >= 0);
    deflateEnd(&stream);
    return prefix(out, stream.total_out);
}

static text pack_gzip(text plain, bool finished)
{
    return pack_gzip_at(plain, 6, finished);
}

static text slice(text whole, size_t at, size_t size)
{
    return (text){whole.bytes + at, size < whole.length - at ? size : whole.length - at};
}

static text pack_bgzf(text plain, size_t size)
{
    enum { HEADER = 10 };
    text all = TEXT("");
    for (size_t at = 0; at < plain.length + size; at += size) { /* an empty member ends it */
        text member = pack_gzip(slice(plain, at < plain.length ? at : plain.length, size), true);
        size_t stated = member.length + 7;
        uint8_t extra[] = {6, 0, 'B', 'C', 2, 0, stated & 255, stated >> 8};
        member.bytes[3] = 4;
        all = joined(all, joined(joined(prefix(member, HEADER), (text){extra, sizeof extra}),
                                 slice(member, HEADER, SIZE_MAX)));
    }
    return all;
}

#ifdef HAVE_ZSTD
#include <zstd.h>

static text pack_zstd(text plain, bool finished)
{
    text room = room_for(plain);
    ZSTD_CCtx *context = ZSTD_createCCtx();
    ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
    ZSTD_inBuffer in = {plain.bytes, plain.length, 0};
    ZSTD_outBuffer out = {room.bytes, room.length, 0};
    assert_int_equal(ZSTD_compressStream2(context, &out, &in, finished ? ZSTD_e_end : ZSTD_e_flush),
                     0);
    ZSTD_freeCCtx(context);
    return prefix(room, out.pos);
}

static text pack_zstd_frames(text plain, size_t size)
{
    text all = TEXT("");
    for (size_t at = 0; at < plain.length; at += size) {
        text skippable = at / size % 3 == 1 ? TEXT("\x50\x2a\x4d\x18\1\0\0\0a") : TEXT("");
        all = joined(all, joined(skippable, pack_zstd(slice(plain, at, size), true)));
    }
    return all;
}
#endif

#ifdef HAVE_XZ
#include <lzma.h>

static text pack_xz(text plain, bool finished)
{
    text out = room_for(plain);
    lzma_stream stream = {.next_in = plain.bytes,
                          .avail_in = plain.length,
                          .next_out = out.bytes,
                          .avail_out = out.length};
    assert_int_equal(lzma_easy_encoder(&stream, 0, LZMA_CHECK_CRC64), LZMA_OK);
    assert_int_equal(lzma_code(&stream, finished ? LZMA_FINISH : LZMA_SYNC_FLUSH), LZMA_STREAM_END);
    out.length -= stream.avail_out;
    lzma_end(&stream);
    return out;
}

/* Only the encoder for threads writes each block's sizes in its header. */
static text pack_xz_blocks(text plain, size_t size, bool with_sizes)
{
    text out = room_for(joined(plain, plain));
    lzma_stream stream = {.next_in = plain.bytes, .next_out = out.bytes, .avail_out = out.length};
    lzma_mt options = {.threads = 1, .block_size = size, .check = LZMA_CHECK_CRC32};
    assert_int_equal(with_sizes ? lzma_stream_encoder_mt(&stream, &options)
                                : lzma_easy_encoder(&stream, 0, LZMA_CHECK_CRC64),
                     LZMA_OK);
    for (size_t at = 0; at < plain.length; at += size) {
        stream.avail_in = slice(plain, at, size).length;
        assert_int_equal(lzma_code(&stream, LZMA_FULL_FLUSH), LZMA_STREAM_END);
    }
    assert_int_equal(lzma_code(&stream, LZMA_FINISH), LZMA_STREAM_END);
    out.length -= stream.avail_out;
    lzma_end(&stream);
    return out;
}

static text pack_xz_with_sizes(text plain, size_t size)
{
    return pack_xz_blocks(plain, size, true);
}

static text pack_xz_without_sizes(text plain, size_t size)
{
    return pack_xz_blocks(plain, size, false);
}
#endif

#ifdef HAVE_BZIP2
#include <bzlib.h>

/* A flush leaves the last bits of a block unwritten, so this stops inside the trailer instead. */
static text pack_bzip2(text plain, bool finished)
{
    enum { TRAILER_LENGTH = 10 };
    text out = room_for(plain);
    unsigned length = (unsigned)out.length;
    assert_int_equal(BZ2_bzBuffToBuffCompress((char *)out.bytes, &length, (char *)plain.bytes,
                                              (unsigned)plain.length, 1, 0, 0),
                     BZ_OK);
    return prefix(out, finished ? length : length - TRAILER_LENGTH);
}
#endif

const packer packers[] = {
    {"gzip", pack_gzip, 2},
#ifdef HAVE_ZSTD
    {"zstd", pack_zstd, 4},
#endif
#ifdef HAVE_XZ
    {"xz", pack_xz, 6},
#endif
#ifdef HAVE_BZIP2
    {"bzip2", pack_bzip2, 10},
#endif
    {0},
};
const size_t packer_count = COUNT_OF(packers) - 1;

const piece_packer piece_packers[] = {
    {pack_bgzf},
#ifdef HAVE_ZSTD
    {pack_zstd_frames},
#endif
#ifdef HAVE_XZ
    {pack_xz_with_sizes},
    {pack_xz_without_sizes},
#endif
    {0},
};
