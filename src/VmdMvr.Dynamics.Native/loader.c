/* The library that a host on Linux loads. It only names the real one, so that all unpacked copies of an FMU share a runtime.
 *
 * A host may unpack an FMU again over the files that it has loaded. Linux then throws away all pages that were
 * mapped from them, even those that were written to, and the host crashes. So on loading, both libraries move
 * into memory of their own. If the system forbids that, they stay as they are.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MOST_MAPPINGS = 16 };

extern const char *vmdmvr_error(void);

struct mapping {
    uintptr_t start, end;
    char rights[5], device[16];
    unsigned long inode;
};

/* One page of this library's file. While it is mapped, no other file gets its inode, by which the loader knows a library. */
static void *own_anchor = MAP_FAILED;

static int read_mapping(FILE *maps, struct mapping *found) {
    return fscanf(maps, "%lx-%lx %4s %*x %15s %lu%*[^\n]", &found->start, &found->end, found->rights, found->device, &found->inode) == 5;
}

/* The mappings of the file that an address lies in. There are none once that has been moved. */
static int mappings_around(uintptr_t address, struct mapping *found) {
    FILE *maps = fopen("/proc/self/maps", "re");
    struct mapping each, file = {0};
    int count = 0;
    if (!maps) {
        return 0;
    }

    while (read_mapping(maps, &each)) {
        if (each.start <= address && address < each.end) {
            file = each;
        }
    }

    rewind(maps);
    while (file.inode && count < MOST_MAPPINGS && read_mapping(maps, &each)) {
        if (each.inode == file.inode && !strcmp(each.device, file.device) && each.rights[0] == 'r') {
            found[count++] = each;
        }
    }

    fclose(maps);
    return count;
}

/* Puts a copy in the mapping's place in one step, so that even the code which is running can be moved. */
static void replace_with_copy(struct mapping old) {
    size_t size = old.end - old.start;
    int rights = PROT_READ | (old.rights[1] == 'w' ? PROT_WRITE : 0) | (old.rights[2] == 'x' ? PROT_EXEC : 0);
    char *copy = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (copy == MAP_FAILED) {
        return;
    }

    memcpy(copy, (void *)old.start, size);
    __builtin___clear_cache(copy, copy + size);
    if (mprotect(copy, size, rights) || mremap(copy, size, size, MREMAP_MAYMOVE | MREMAP_FIXED, (void *)old.start) == MAP_FAILED) {
        munmap(copy, size);
    }
}

/* Returns a page that keeps the file's inode in use. */
static void *detach(void *code) {
    struct mapping found[MOST_MAPPINGS];
    int count = mappings_around((uintptr_t)code, found);
    Dl_info library;
    int file = count && dladdr(code, &library) ? open(library.dli_fname, O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0) {
        return MAP_FAILED;
    }

    void *anchor = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE, file, 0);
    close(file);
    for (int place = 0; place < count; place++) {
        replace_with_copy(found[place]);
    }

    return anchor;
}

/* The runtime starts at its first call, so it has no threads yet when it is moved. */
__attribute__((constructor)) static void on_load(void) {
    detach(vmdmvr_error);
    own_anchor = detach(on_load);
}

__attribute__((destructor)) static void on_unload(void) {
    if (own_anchor != MAP_FAILED) {
        munmap(own_anchor, 1);
    }
}
