/* The libmodbus entrant of benches/loopback.rs. For each count on standard input, it reads the
 * block that many times from the port in its argument, then writes the block's second word. */

#include <errno.h>
#include <modbus.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { UNIT = 1, ADDRESS = 0x0500, WORDS = 82 };

static int fail(void) {
    fprintf(stderr, "libmodbus: %s\n", modbus_strerror(errno));
    return 1;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    modbus_t *context = modbus_new_tcp("127.0.0.1", atoi(argv[1]));
    if (!context || modbus_set_slave(context, UNIT) || modbus_set_response_timeout(context, 1, 0) ||
        modbus_connect(context))
        return fail();

    uint16_t words[WORDS] = {0};
    uint32_t count;
    while (read(STDIN_FILENO, &count, sizeof count) == sizeof count) {
        while (count--)
            if (modbus_read_registers(context, ADDRESS, WORDS, words) != WORDS) return fail();
        if (write(STDOUT_FILENO, &words[1], sizeof words[1]) != sizeof words[1]) return fail();
    }
    return 0;
}
