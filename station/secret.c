#include "station/secret.h"

#include "inspection/text/typed_text.h"
#include "station/locking.h"

#include <gio/gio.h>
#include <sodium.h>

#define TOKEN_BYTES 32

/* Each hash takes 64 MiB, so they are made one at a time. */
static GMutex hashing;

static void start_sodium(void)
{
    if (sodium_init() < 0)
        g_error("libsodium has no source of random numbers");
}

char *secret_hash(const char *secret, GError **error)
{
    start_sodium();
    g_autofree char *plain = typed_text_fold(secret);
    char hash[crypto_pwhash_STRBYTES];
    HOLD_LOCK(&hashing);
    if (crypto_pwhash_str_alg(hash, plain, strlen(plain), crypto_pwhash_OPSLIMIT_INTERACTIVE,
                              crypto_pwhash_MEMLIMIT_INTERACTIVE,
                              crypto_pwhash_ALG_ARGON2ID13) == 0)
        return g_strdup(hash);
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, "no memory to hash a secret");
    return NULL;
}

gboolean secret_matches(const char *hash, const char *secret)
{
    if (hash == NULL) {
        g_free(secret_hash(secret, NULL));
        return FALSE;
    }
    start_sodium();
    g_autofree char *plain = typed_text_fold(secret);
    HOLD_LOCK(&hashing);
    return crypto_pwhash_str_verify(hash, plain, strlen(plain)) == 0;
}

char *secret_new_token(void)
{
    start_sodium();
    unsigned char bytes[TOKEN_BYTES];
    char hex[2 * TOKEN_BYTES + 1];
    randombytes_buf(bytes, sizeof bytes);
    return g_strdup(sodium_bin2hex(hex, sizeof hex, bytes, sizeof bytes));
}

char *secret_hash_token(const char *token)
{
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, token, -1);
}
