/* The reader of tables, for a kind of list whose entries are numbers. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "input/list/table.h"
#include "support/check.h"

static bool is(list_span cell, const char *word)
{
    return cell.length == strlen(word) && memcmp(cell.bytes, word, cell.length) == 0;
}

static list_grade grade(list_span cell)
{
    if (is(cell, "NA"))
        return LIST_CELL_EMPTY;
    if (!isdigit((unsigned char)cell.bytes[0]))
        return LIST_CELL_OTHER;
    return isdigit((unsigned char)cell.bytes[cell.length - 1]) ? LIST_CELL_SURE
                                                               : LIST_CELL_POSSIBLE;
}

static size_t rank(list_span heading)
{
    return is(heading, "number") ? 0 : is(heading, "value") ? 1 : LIST_NO_RANK;
}

static bool heads_labels(list_span heading)
{
    return is(heading, "name");
}

static const list_kind numbers = {grade, rank, heads_labels};

static list_table open_table(const char *text)
{
    return list_table_open((list_span){(char *)text, strlen(text)}, "t", true);
}

TEST(the_header_is_found_below_its_titles)
{
    list_table table = open_table("Report\nby,me\nvalue,name,number\n1,a,x\n2,b,y\n");
    assert_true(list_pass_header(&table, &numbers));
    assert_int_equal(table.line, 3);
    assert_int_equal(list_header_column(&table, &numbers), 0); /* it has an entry below it */
    assert_int_equal(list_label_column(&table, &numbers, 0), 1);
    assert_int_equal(list_chosen_column(&table, "NUMBER"), 2);
    list_table_close(&table);
}

TEST(no_header_is_sought_below_an_entry)
{
    list_table table = open_table("a,1\nname,number\nb,2\n");
    input_error error;
    assert_false(list_pass_header(&table, &numbers));
    assert_int_equal(list_table_next(&table, &error), LIST_TABLE_ROW);
    assert_int_equal(table.line, 1);
    list_table_close(&table);
}

TEST(a_survey_grades_every_cell_of_every_column)
{
    list_table table = open_table("name,number\na,1\nb,2x\nc,NA\nd\ne,f,3\n");
    list_survey survey;
    input_error error;
    assert_true(list_pass_header(&table, &numbers));
    assert_true(list_survey_columns(&table, true, &numbers, SIZE_MAX, &survey, &error));
    const size_t expected[][LIST_CELL_GRADES] = {{0, 5, 0, 0}, {2, 1, 1, 1}, {4, 0, 0, 1}};
    assert_int_equal(survey.width, 3);
    for (size_t i = 0; i < 3; i++) {
        assert_memory_equal(survey.columns[i].cells, expected[i], sizeof *expected);
        assert_int_equal(survey.columns[i].rank, i == 1 ? 0 : LIST_NO_RANK);
    }
    free(survey.columns);
    list_table_close(&table);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_header_is_found_below_its_titles),
        cmocka_unit_test(no_header_is_sought_below_an_entry),
        cmocka_unit_test(a_survey_grades_every_cell_of_every_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
