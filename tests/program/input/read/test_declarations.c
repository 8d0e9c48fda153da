/* What is declared of the libraries that are loaded on demand agrees with their own headers. */
#include <archive.h>
#include <archive_entry.h>
#include <expat.h>

#include "input/list/xml.h"
#include "input/read/libarchive.h"
#include "support/check.h"

#define ASSERT_SAME_TYPE(result, name, parameters)                                                 \
    assert_true(__builtin_types_compatible_p(__typeof__(name), result parameters));

TEST(libarchive_is_as_declared)
{
    LIBARCHIVE_FUNCTIONS(ASSERT_SAME_TYPE)
    assert_int_equal(LIBARCHIVE_EOF, ARCHIVE_EOF);
    assert_int_equal(LIBARCHIVE_OK, ARCHIVE_OK);
    assert_int_equal(LIBARCHIVE_WARN, ARCHIVE_WARN);
    assert_int_equal(LIBARCHIVE_FATAL, ARCHIVE_FATAL);
    assert_int_equal(LIBARCHIVE_FILE, AE_IFREG);
    assert_int_equal(LIBARCHIVE_FOLDER, AE_IFDIR);
    assert_int_equal(LIBARCHIVE_LINK, AE_IFLNK);
}

TEST(expat_is_as_declared)
{
    EXPAT_FUNCTIONS(ASSERT_SAME_TYPE)
    assert_int_equal(EXPAT_OK, XML_STATUS_OK);
    assert_int_equal(EXPAT_NO_MEMORY, XML_ERROR_NO_MEMORY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(libarchive_is_as_declared),
        cmocka_unit_test(expat_is_as_declared),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
