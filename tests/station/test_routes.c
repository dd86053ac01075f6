/* The route table and openapi.yaml must name the same routes, with the same roles. */
#include "inspection/text/yaml_reader.h"
#include "station/http/routes.h"
#include "tests/support/suite.h"

static YamlReader *open_description(void)
{
    g_autoptr(GError) error = NULL;
    YamlReader *reader = yaml_reader_open(SOURCE_DIR "/station/http/openapi.yaml", &error);
    REQUIRE_NO_ERROR(error);
    return reader;
}

static void each_route_is_described_with_its_role(void)
{
    g_autoptr(YamlReader) reader = open_description();
    YamlNode *paths = yaml_node_find(yaml_reader_root(reader), "paths");
    for (const Route *route = ROUTES; route->path != NULL; route++) {
        g_autofree char *method = g_ascii_strdown(route->method, -1);
        YamlNode *operation = yaml_node_find(yaml_node_find(paths, route->path), method);
        const char *role = route->role == ROUTE_ANYONE ? "anyone" : role_name(route->role);
        suite_check_str(yaml_node_text(yaml_node_find(operation, "x-role")), role, route->path,
                        __FILE__, __LINE__);
    }
}

static gboolean is_routed(const char *method, const char *path)
{
    for (const Route *route = ROUTES; route->path != NULL; route++) {
        if (g_ascii_strcasecmp(route->method, method) == 0 && g_str_equal(route->path, path))
            return TRUE;
    }
    return FALSE;
}

static void all_that_is_described_is_routed(void)
{
    g_autoptr(YamlReader) reader = open_description();
    YamlNode *path = yaml_node_first_entry(yaml_node_find(yaml_reader_root(reader), "paths"));
    REQUIRE(path != NULL);
    for (; path != NULL; path = yaml_node_next(path)) {
        for (YamlNode *node = yaml_node_first_entry(path); node != NULL;
             node = yaml_node_next(node)) {
            const char *key = yaml_node_key(node);
            suite_check(g_str_equal(key, "parameters") || is_routed(key, yaml_node_key(path)),
                        yaml_node_key(path), __FILE__, __LINE__);
        }
    }
}

SUITE_MAIN(TEST(each_route_is_described_with_its_role), TEST(all_that_is_described_is_routed))
