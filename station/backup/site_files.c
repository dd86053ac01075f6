#include "station/backup/site_files.h"

#include <errno.h>
#include <sys/stat.h>

#define LARGEST_MIB 16

static const char *const FOLDERS[] = {"products", "tables", "customers", "instruments", "fixtures"};

typedef struct {
    char *root; /* the data folder, absolute */
    GPtrArray *files;
    GPtrArray *left_out;
    GPtrArray *secrets; /* their absolute paths */
} Gathering;

gboolean site_files_is_reserved(const char *name)
{
    return g_str_equal(name, STATION_DATABASE) || g_str_has_prefix(name, STATION_DATABASE "-") ||
           g_str_has_prefix(name, FOLDER_LOCK_UNFINISHED) || g_str_has_suffix(name, ".lock") ||
           g_str_has_suffix(name, ".locked-out");
}

gboolean site_files_is_fit(const char *name)
{
    g_auto(GStrv) parts = g_strsplit(name, "/", -1);
    for (char **part = parts; *part != NULL; part++) {
        if (**part == '\0' || g_str_equal(*part, ".") || g_str_equal(*part, ".."))
            return FALSE;
    }
    return *name != '\0' && !site_files_is_reserved(name);
}

static void leave_out(Gathering *gathering, const char *name, const char *why)
{
    g_ptr_array_add(gathering->left_out, g_strdup_printf("%s is not in the backup: %s", name, why));
}

static gboolean has_name(gconstpointer file, gconstpointer name)
{
    return g_str_equal(((const PackedFile *)file)->name, name);
}

/* To open and close it here would drop this process's locks on it. */
static gboolean is_the_database(const Gathering *gathering, const struct stat *file)
{
    g_autofree char *path = g_build_filename(gathering->root, STATION_DATABASE, NULL);
    struct stat database;
    return stat(path, &database) == 0 && database.st_dev == file->st_dev &&
           database.st_ino == file->st_ino;
}

static void take(Gathering *gathering, const char *name)
{
    if (!site_files_is_fit(name) ||
        g_ptr_array_find_with_equal_func(gathering->files, name, has_name, NULL))
        return;
    g_autofree char *path = g_build_filename(gathering->root, name, NULL);
    if (g_ptr_array_find_with_equal_func(gathering->secrets, path, g_str_equal, NULL))
        return;
    g_autoptr(GError) error = NULL;
    struct stat status;
    char *contents;
    gsize size;
    if (stat(path, &status) != 0) {
        leave_out(gathering, name, g_strerror(errno));
    } else if (!S_ISREG(status.st_mode) || is_the_database(gathering, &status)) {
        leave_out(gathering, name, "it is not a plain file");
    } else if (status.st_size > LARGEST_MIB << 20) {
        leave_out(gathering, name, "it is larger than " G_STRINGIFY(LARGEST_MIB) " MiB");
    } else if (!g_file_get_contents(path, &contents, &size, &error)) {
        leave_out(gathering, name, error->message);
    } else {
        PackedFile *file = g_new(PackedFile, 1);
        *file = (PackedFile){g_strdup(name), status.st_mode, status.st_mtime,
                             g_bytes_new_take(contents, size)};
        g_ptr_array_add(gathering->files, file);
    }
}

static gboolean is_yaml(const char *name)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    return g_str_has_suffix(lower, ".yaml") || g_str_has_suffix(lower, ".yml");
}

/* The data folder itself, named "", may hold anything, so only its YAML files are taken. */
static void take_folder(Gathering *gathering, const char *folder)
{
    g_autofree char *path = g_build_filename(gathering->root, folder, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(GDir) listing = g_dir_open(path, 0, &error);
    if (listing == NULL && !g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
        leave_out(gathering, path, error->message);
    for (const char *entry; listing != NULL && (entry = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *name = g_build_filename(folder, entry, NULL);
        if (*entry != '.' && (*folder != '\0' || is_yaml(entry)))
            take(gathering, name);
    }
}

/* `setting` is optional. */
static void take_named(Gathering *gathering, const char *setting)
{
    if (setting == NULL || g_str_equal(setting, "sim") || g_str_equal(setting, SERVE_BENCH))
        return;
    g_autofree char *path = g_canonicalize_filename(setting, gathering->root);
    g_autofree char *inside = g_strconcat(gathering->root, "/", NULL);
    if (g_str_has_prefix(path, inside))
        take(gathering, path + strlen(inside));
    else
        leave_out(gathering, path, "it is outside the data folder");
}

static void take_access(Gathering *gathering, const Access *access)
{
    const char *const open[] = {access->ca, access->certificate};
    for (gsize i = 0; i < G_N_ELEMENTS(open); i++) {
        g_autofree char *path = open[i] != NULL ? g_canonicalize_filename(open[i], NULL) : NULL;
        take_named(gathering, path);
    }
}

static void note_secrets(Gathering *gathering, const Access *access)
{
    const char *const files[] = {access->password.file, access->key.file, access->token.file,
                                 access->proxy_password.file};
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        if (files[i] == NULL)
            continue;
        g_ptr_array_add(gathering->secrets, g_canonicalize_filename(files[i], NULL));
        leave_out(gathering, files[i], "a secret stays on its computer");
    }
}

static void visit_accesses(Gathering *gathering, const MesSettings *mes,
                           void (*visit)(Gathering *, const Access *))
{
    for (guint i = 0; i < mes->destinations->len; i++)
        visit(gathering, &((const Destination *)mes->destinations->pdata[i])->access);
    if (mes->inquiry != NULL)
        visit(gathering, &mes->inquiry->access);
}

static int compare_names(gconstpointer a, gconstpointer b)
{
    return strcmp((*(PackedFile *const *)a)->name, (*(PackedFile *const *)b)->name);
}

GPtrArray *site_files_gather(const Station *station, GPtrArray *left_out)
{
    g_autofree char *root = g_canonicalize_filename(station->data_dir, NULL);
    g_autoptr(GPtrArray) secrets = g_ptr_array_new_with_free_func(g_free);
    Gathering gathering = {root, packed_file_array_new(), left_out, secrets};
    if (station->serve.tls_key != NULL)
        g_ptr_array_add(secrets, g_canonicalize_filename(station->serve.tls_key, root));
    /* NULL when station.yaml could not be read. */
    if (station->mes != NULL) {
        visit_accesses(&gathering, station->mes, note_secrets);
        visit_accesses(&gathering, station->mes, take_access);
    }
    take_folder(&gathering, "");
    for (gsize i = 0; i < G_N_ELEMENTS(FOLDERS); i++)
        take_folder(&gathering, FOLDERS[i]);

    const ServeSettings *serve = &station->serve;
    take_named(&gathering, station->logo);
    take_named(&gathering, station->fixture);
    take_named(&gathering, serve->tls_certificate);
    for (guint i = 0; serve->slots != NULL && i < serve->slots->len; i++)
        take_named(&gathering, ((const SlotSettings *)serve->slots->pdata[i])->fixture);
    if (serve->tls_key != NULL)
        leave_out(&gathering, serve->tls_key, "a private key stays on its computer");
    g_ptr_array_sort(gathering.files, compare_names);
    return gathering.files;
}
