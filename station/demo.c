#include "station/demo.h"

#include "station/demo_speck.h"
#include "station/document_file.h"
#include "station/lot_opening.h"
#include "station/lot_work.h"
#include "station/report_file.h"
#include "station/sequence/sequence.h"
#include "station/sequence/sim_inspector.h"
#include "station/setup/sim_setup.h"

#define LOT_SIZE_WITHOUT_PACKING 500
#define MOST_FAULTY_UNITS 3

/* A fault that any module can have, at a place of its own. */
static char *pick_fault(const Product *product, GRand *dice)
{
    Limit window = product_limit_at(product->optics.vop_v, PRODUCT_ROOM_CELSIUS);
    switch (g_rand_int_range(dice, 0, 7)) {
    case 0:
        return g_strdup_printf("open-row:%d",
                               g_rand_int_range(dice, 0, (gint32)product->glass.height));
    case 1:
        return g_strdup_printf("open-column:%d",
                               g_rand_int_range(dice, 0, (gint32)product->glass.width));
    case 2:
        return g_strdup_printf("stuck-data:%d", g_rand_int_range(dice, 4, 8));
    case 3:
        return g_strdup_printf("ram:%d", g_rand_int_range(dice, 0, 32));
    case 4:
        return g_strdup(product->backlight.kind != BACKLIGHT_NONE ? "backlight-open" : "dead");
    default:
        if (window.min == DECIMAL_NONE)
            return g_strdup("dead");
        return g_strconcat("vop:", decimal_text(window.min - DECIMAL_ONE / 5).text, NULL);
    }
}

/* For each unit of the sample its fault, or NULL. */
static GPtrArray *seed_faults(const Lot *lot, guint32 seed)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(seed ^ g_str_hash(lot->product->name));
    GPtrArray *faults = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_set_size(faults, (gint)lot_sample_size(lot));
    for (gint32 n = g_rand_int_range(dice, 0, MOST_FAULTY_UNITS + 1); n > 0; n--) {
        gint32 unit = g_rand_int_range(dice, 0, (gint32)faults->len);
        if (faults->pdata[unit] == NULL)
            faults->pdata[unit] = pick_fault(lot->product, dice);
    }
    return faults;
}

static Lot *open_lot(Station *station, const DemoRequest *request, GError **error)
{
    g_auto(GStrv) taken = lot_rows_numbers(station->store, error);
    if (taken == NULL)
        return NULL;
    g_autofree char *number = NULL;
    for (guint n = g_strv_length(taken) + 1;
         number == NULL || g_strv_contains((const char *const *)taken, number); n++) {
        g_free(number);
        number = g_strdup_printf("DEMO-%03u", n);
    }
    guint size = product_carton_size(request->product);
    guint64 seed = request->seed;
    return lot_opening_open(station,
                            &(LotRequest){.number = number,
                                          .product = request->product,
                                          .size = size > 0 ? size : LOT_SIZE_WITHOUT_PACKING,
                                          .simulated = TRUE,
                                          .seed = &seed},
                            error);
}

static Record *run_unit(Store *store, const Lot *lot, guint position, const char *fault,
                        GError **error)
{
    g_autofree char *serial = g_strdup_printf("%s-%04u", lot->number, position);
    const char *const faults[] = {fault, NULL};
    SimFixture *sim = sim_setup_fixture(lot->product, SEQUENCE_MODULE, serial, faults, error);
    if (sim == NULL)
        return NULL;
    g_autoptr(Fixture) fixture = sim_fixture_as_fixture(sim);
    g_autoptr(Inspector) inspector = sim_inspector_new(sim, lot->product);
    g_autoptr(Record) record = sequence_run(&(RunRequest){
        .product = lot->product,
        .serial = serial,
        .sequence = SEQUENCE_MODULE,
        .sampled = TRUE,
        .fixture = fixture,
        .inspector = inspector,
    });
    demo_speck_add(record);
    g_autoptr(GError) turned_away = NULL;
    if (!lot_work_store_run(store, lot->number, record, &turned_away, error))
        return NULL;
    if (turned_away != NULL) {
        g_propagate_error(error, g_steal_pointer(&turned_away));
        return NULL;
    }
    return g_steal_pointer(&record);
}

static char *write_report(const Station *station, const Lot *lot, gboolean is_pdf, GError **error)
{
    g_autofree char *name =
        g_strdup_printf("%s-%s.%s", lot->number, lot->product->name, is_pdf ? "pdf" : "html");
    g_autofree char *path = g_build_filename(station->data_dir, name, NULL);
    DocumentRequest request = {PAPER_LOT_REPORT, lot->number, .is_pdf = is_pdf};
    g_auto(DocumentFile) file = {0};
    if (!document_file_make(station, &request, &file, error) ||
        !report_file_write(station, path, file.bytes, error))
        return NULL;
    return g_steal_pointer(&path);
}

Lot *demo_run_lot(Station *station, const DemoRequest *request, DemoReports *reports,
                  GError **error)
{
    g_autoptr(Lot) opened = open_lot(station, request, error);
    if (opened == NULL)
        return NULL;
    g_autoptr(GPtrArray) faults = seed_faults(opened, request->seed);
    for (guint i = 0; i < faults->len; i++) {
        g_autoptr(Record) record = run_unit(station->store, opened, i + 1, faults->pdata[i], error);
        if (record == NULL)
            return NULL;
        request->progress(opened, i + 1, record, request->progress_data);
    }

    g_autoptr(Lot) closed = lot_work_close(station->store, opened->number, error);
    g_autoptr(Lot) lot =
        closed != NULL ? lot_work_load(station->store, closed->number, DETAIL_STEPS, error) : NULL;
    if (lot == NULL)
        return NULL;
    reports->html = write_report(station, lot, FALSE, error);
    reports->pdf = reports->html != NULL ? write_report(station, lot, TRUE, error) : NULL;
    return reports->pdf != NULL ? g_steal_pointer(&lot) : NULL;
}
