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
