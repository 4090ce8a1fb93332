/* The scheme of spans.py over the line protocol.
 *
 *     cc -O2 -o spans spans.c
 *     labelcheck check exec:./spans
 *
 * Requests have a fixed form, so this scans them without a JSON library.
 */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_bits(long value, int width) {
    while (width--) putchar('0' + (value >> width & 1));
}

static long read_bits(const char *bits, size_t width) {
    long value = 0;
    while (width--) value = 2 * value + (*bits++ - '0');
    return value;
}

static void encode(char *request) {
    char *cursor = strchr(strstr(request, "\"parents\""), '[');
    long n = 1, root = 0;
    for (char *c = cursor; *c != ']'; c++) n += *c == ',';
    long *parent = calloc(6 * n, sizeof(long));
    if (!parent) {
        printf("{\"error\": \"out of memory\"}");
        return;
    }
    long *child = parent + n, *sibling = child + n, *first = sibling + n, *last = first + n;
    long *stack = last + n;
    for (long v = 0; v < n; v++) child[v] = -1;
    for (long v = 0; v < n; v++) {
        parent[v] = strtol(cursor + 1, &cursor, 10);
        if (parent[v] < 0) {
            root = v;
        } else {
            sibling[v] = child[parent[v]];
            child[parent[v]] = v;
        }
    }
    long height = 0, number = 1;
    for (stack[height++] = root; height;) {
        long u = stack[height - 1], v = child[u];
        if (v < 0) {
            last[u] = number - 1;
            height--;
        } else {
            child[u] = sibling[v];
            first[v] = number++;
            stack[height++] = v;
        }
    }
    int z = 1;
    while (1L << z < n) z++;
    printf("{\"labels\": [");
    for (long v = 0; v < n; v++) {
        fputs(v ? ", \"" : "\"", stdout);
        print_bits(first[v], z);
        print_bits(last[v], z);
        putchar('"');
    }
    printf("]}");
    free(parent);
}

static void decode(char *request) {
    char *cursor = strchr(strstr(request, "\"pairs\""), '[') + 1;
    printf("{\"answers\": [");
    for (int count = 0; *(cursor += strspn(cursor, ", ")) == '['; count++) {
        char *a = strchr(cursor, '"') + 1, *end = strchr(a, '"'), *b = strchr(end + 1, '"') + 1;
        size_t z = (end - a) / 2;
        long number = read_bits(b, z);
        int above = read_bits(a, z) <= number && number <= read_bits(a + z, z);
        printf("%s%s", count ? ", " : "", above ? "true" : "false");
        cursor = strchr(b, ']') + 1;
    }
    printf("]}");
}

int main(void) {
    char *line = NULL;
    size_t room = 0;
    while (getline(&line, &room, stdin) > 0) {
        if (strstr(line, "\"hello\"")) {
            printf("{\"name\": \"spans-c\", \"family\": \"tree\", \"query\": \"ancestry\", "
                   "\"bound\": \"2*max(1, ceil(lg(n)))\"}");
        } else if (strstr(line, "\"encode\"")) {
            encode(line);
        } else if (strstr(line, "\"decode\"")) {
            decode(line);
        } else {
            printf("{\"error\": \"unknown op\"}");
        }
        putchar('\n');
        fflush(stdout);
    }
    free(line);
    return 0;
}
