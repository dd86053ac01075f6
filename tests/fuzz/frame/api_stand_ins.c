#include "tests/fuzz/frame/api_stand_ins.h"

#include <sodium.h>

static Call *current;

const char *MHD_lookup_connection_value(G_GNUC_UNUSED struct MHD_Connection *connection,
                                        enum MHD_ValueKind kind, const char *key)
{
    if (kind == MHD_GET_ARGUMENT_KIND)
        return g_hash_table_lookup(current->query, key);
    if (g_str_equal(key, MHD_HTTP_HEADER_HOST))
        return "localhost";
    if (g_str_equal(key, MHD_HTTP_HEADER_CONTENT_TYPE))
        return "application/json";
    return g_str_equal(key, MHD_HTTP_HEADER_AUTHORIZATION) ? current->authorization : NULL;
}

struct MHD_Response *MHD_create_response_from_buffer_with_free_callback_cls(
    size_t size, void *buffer, MHD_ContentReaderFreeCallback crfc, void *crfc_cls)
{
    json_decref(current->reply);
    current->reply = json_loadb(buffer, size, 0, NULL);
    crfc(crfc_cls);
    return MHD_create_response_from_buffer(0, NULL, MHD_RESPMEM_PERSISTENT);
}

enum MHD_Result MHD_queue_response(G_GNUC_UNUSED struct MHD_Connection *connection,
                                   unsigned int status_code,
                                   G_GNUC_UNUSED struct MHD_Response *response)
{
    current->status = status_code;
    return MHD_YES;
}

int crypto_pwhash_str_alg(char out[crypto_pwhash_STRBYTES], const char *const passwd,
                          unsigned long long passwdlen, G_GNUC_UNUSED unsigned long long opslimit,
                          G_GNUC_UNUSED size_t memlimit, G_GNUC_UNUSED int alg)
{
    g_autofree char *hash =
        g_compute_checksum_for_string(G_CHECKSUM_SHA256, passwd, (gssize)passwdlen);
    g_strlcpy(out, hash, crypto_pwhash_STRBYTES);
    return 0;
}

int crypto_pwhash_str_verify(const char str[crypto_pwhash_STRBYTES], const char *const passwd,
                             unsigned long long passwdlen)
{
    g_autofree char *hash =
        g_compute_checksum_for_string(G_CHECKSUM_SHA256, passwd, (gssize)passwdlen);
    return g_str_equal(hash, str) ? 0 : -1;
}

void api_stand_ins_send(Call *call, Daemon *daemon, const char *method, const char *path,
                        const char *body, gsize size)
{
    Site site = {.hosts = (char *[]){NULL}, .cookie = "lcdqc", .connections = connections_new()};
    current = call;
    Request *request = request_begin(daemon, &site, NULL, method, path);
    request_take_body(request, body, size);
    request_answer(request);
    request_free(request);
    current = NULL;
    connections_free(site.connections);
}
