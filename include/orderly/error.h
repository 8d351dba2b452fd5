/* How Orderly's functions say what went wrong. */
#ifndef ORDERLY_ERROR_H
#define ORDERLY_ERROR_H

#ifdef __cplusplus
extern "C" {
#endif

/* A function that fails fills this with the file, the place and the cause. You may pass NULL. */
typedef struct OrdError {
    char message[2048];
} OrdError;

#ifdef __cplusplus
}
#endif

#endif
