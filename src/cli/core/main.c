#include "cli/core/commands.h"

int main(void)
{
    return STATUS_ERROR;
}
