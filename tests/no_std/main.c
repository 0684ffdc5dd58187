#include <stdio.h>

float run_blocking(void);
float run_async(void);

/* The host's prebuilt Rust libraries name this, although nothing here unwinds. */
void rust_eh_personality(void) {}

int main(void) {
    float blocking = run_blocking(), async = run_async();
    printf("setpoint: %g blocking, %g async\n", blocking, async);
    return blocking == 25.0f && async == 25.0f ? 0 : 1;
}
