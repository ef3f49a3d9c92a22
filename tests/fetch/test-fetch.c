#include <gdal.h>
#include <glib/gstdio.h>
#include <ogr_srs_api.h>

#include "cli/pol-cli-run.h"
#include "fetch/pol-fetch.h"
#include "fetch/pol-test-server.h"
#include "io/pol-gdal.h"

#define ICE "ice/asi-AMSR2-n6250-20141201-v5.4.tif"
#define OTHER_ICE "ice/arctic-feb-2025/N_20250211_concentration_v3.0.tif"
#define ICE_BYTES 179616
#define KEPT "kept/bremen-north/bremen-north-20141201.tif"

/* An order to a server of its own, in the test's scratch folder. */
typedef struct {
  PolTestServer *server;
  GPtrArray *feeds;
  PolOrder order;
  PolDelivery *delivery; /* the last */
  GCancellable *cancellable;
  goffset cancel_at_bytes;
} Shop;

static Shop
open_shop(const char *source, const char *now)
{
  Shop shop = {pol_test_server_new("feeds.ini")};

  shop.feeds = pol_feeds_load("feeds.ini", NULL);
  shop.order = pol_order_default(pol_feeds_lookup(shop.feeds, source));
  shop.order.folder = "kept";
  shop.order.hemisphere = POL_HEMISPHERE_NORTH;
  shop.cancellable = g_cancellable_new();
  g_assert_true(pol_time_parse(now, &shop.order.now, NULL));
  return shop;
}

static void
close_shop(Shop *shop)
{
  pol_test_server_free(shop->server);
  g_ptr_array_unref(shop->feeds);
  g_object_unref(shop->cancellable);
  g_clear_pointer(&shop->delivery, pol_delivery_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Shop, close_shop)

/* Returns from the test if the real file is absent. */
#define offer(shop, pattern, name)                                                                 \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *real = pol_test_real_file(name);                                              \
    if (real == NULL)                                                                              \
      return;                                                                                      \
    pol_test_server_offer((shop).server, pattern, real);                                           \
  }                                                                                                \
  G_STMT_END

static void
on_tally(const PolTally *tally, gpointer data)
{
  Shop *shop = data;

  if (shop->cancel_at_bytes > 0 && tally->done_bytes >= shop->cancel_at_bytes)
    g_cancellable_cancel(shop->cancellable);
}

/* Expects an error that names @cause, or none if that is NULL. */
static void
fetch(Shop *shop, const char *cause)
{
  g_autoptr(GError) error = NULL;

  g_clear_pointer(&shop->delivery, pol_delivery_free);
  shop->delivery = pol_fetch(&shop->order, on_tally, shop, shop->cancellable, &error);
  shop->cancel_at_bytes = 0;
  g_cancellable_reset(shop->cancellable);
  if (cause == NULL) {
    g_assert_no_error(error);
  } else {
    g_assert_null(shop->delivery);
    pol_assert_contains(error->message, cause);
  }
}

static void
assert_kept(const char *path, const char *name)
{
  g_autofree char *real = pol_test_real_file(name);

  pol_assert_same_file(path, real);
}

static void
test_addresses(PolCli *cli)
{
  static const char *const cases[][3] = {
      {"bremen", "2025-10-03", "/s6250/2025/oct/Antarctic/asi-AMSR2-s6250-20251003-v5.4.tif"},
      {"bremen-fine", "2025-05-03", "/s3125/2025/may/Antarctic3125/asi-AMSR2-s3125-20250503-"},
      {"nsidc", "2024-12-31", "/south/daily/geotiff/2024/12_Dec/S_20241231_concentration_v4.0"},
      {"osisaf", "2026-08-30", "/2026/08/ice_conc_sh_polstere-100_amsr2_202608301200.nc"},
      {"osisaf", "2026-08-31", "/2026/08/ice_conc_sh_polstere-100_amsr3_202608311200.nc"},
      {"chart", "2026-03-05", "?prd=3003052026"},
      {"wind", "2026-03-05T06:00", "gfs.20260305%2F06%2Fatmos&file=gfs.t06z.pgrb2.0p25.f009&"},
      {"waves", "2026-03-05T18:00", "&toplat=-55&bottomlat=-70&leftlon=170&rightlon=190"},
  };
  g_autoptr(GPtrArray) feeds = pol_feeds_load(g_getenv("POLYNYA_SHIPPED_FEEDS"), NULL);

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    PolFeedBlanks blanks = {POL_HEMISPHERE_SOUTH, 0, 9, {-70, 170, -55, 190}};
    g_auto(GStrv) addresses = NULL;

    g_assert_true(pol_time_parse(cases[i][1], &blanks.time, NULL));
    addresses = pol_feed_list_addresses(pol_feeds_lookup(feeds, cases[i][0]), &blanks);
    pol_assert_contains(addresses[0], cases[i][2]);
  }
}

static void
test_table(PolCli *cli)
{
  static const char *const cases[][2] = {
      {"Kind=snow", "[own] Kind"},
      {"Address=file:///ice.tif", "https://"},
      {"Address=http://127.0.0.1/{Day}", "braces"},
      {"Ending=../tif", "[own] Ending"},
      {"StepsBack=-1", "from 0 to 60"},
      {"Credit=", "[own] Credit"},
      {"FormerAddress=http://127.0.0.1/", "MovedOn"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text =
        g_strconcat("\xef\xbb\xbf[own]\r\nTITLE=T\r\nKind=\"Ice\"\r\nCredit=C\r\n"
                    "Terms=T\r\nEnding=tif\r\nAddress=http://127.0.0.1/\r\n",
                    cases[i][0], NULL);
    g_autoptr(GError) error = NULL;

    pol_cli_write_file("own.ini", text);
    g_assert_null(pol_feeds_load("own.ini", &error));
    pol_assert_contains(error->message, cases[i][1]);
  }
}

static void
test_step_back(PolCli *cli)
{
  g_auto(Shop) shop = open_shop("ice", "2014-12-03T10:00");

  fetch(&shop, "nothing from 2014-11-29 to 2014-12-03");
  g_assert_cmpuint(pol_test_server_take_requests(shop.server), ==, 5);

  offer(shop, "*/2014/dec/Arctic/asi-AMSR2-n6250-20141201-v5.4.tif", ICE);
  shop.order.only_measure = TRUE;
  fetch(&shop, NULL);
  g_assert_cmpint(shop.delivery->tally.total_bytes, ==, ICE_BYTES);
  g_assert_cmpuint(pol_test_server_take_bytes(shop.server), ==, 0);

  shop.order.only_measure = FALSE;
  for (int run = 0; run < 2; run++) {
    fetch(&shop, NULL);
    g_assert_true(g_str_has_suffix(shop.delivery->paths[0], KEPT));
    pol_assert_contains(shop.delivery->notes[0], "from 2014-12-01");
    g_assert_cmpuint(pol_test_server_take_bytes(shop.server), ==, run == 0 ? ICE_BYTES : 0);
  }
  pol_cli_write_file(KEPT, "damaged on the disk");
  fetch(&shop, NULL);
  assert_kept(KEPT, ICE);

  /* A page in the place of today's file is one more day that is missing. */
  pol_cli_write_file("page", "<html>Not yet</html>");
  pol_test_server_offer(shop.server, "*20141203*", "page");
  fetch(&shop, NULL);
  g_assert_true(g_str_has_suffix(shop.delivery->paths[0], KEPT));
}

static void
test_growing_file(PolCli *cli)
{
  g_auto(Shop) shop = open_shop("ice", "2014-12-01T10:00");

  shop.order.now = g_get_real_time() / G_USEC_PER_SEC;
  offer(shop, "*", ICE);
  fetch(&shop, NULL);
  pol_assert_contains(shop.delivery->notes[0], "gaps");
  fetch(&shop, NULL);
  g_assert_cmpuint(pol_test_server_take_bytes(shop.server), ==, ICE_BYTES);
  offer(shop, "*", OTHER_ICE);
  fetch(&shop, NULL);
  assert_kept(shop.delivery->paths[0], OTHER_ICE);
}

static void
test_faults(PolCli *cli)
{
  static const struct {
    PolFault fault;
    const char *cause;
  } cases[] = {
      {POL_FAULT_CUT_UNSIZED, "before the whole"},
      {POL_FAULT_ENDLESS, "more than"},
      {POL_FAULT_OVERSIZED, "limit"},
      {POL_FAULT_REDIRECT_LOOP, "redirects"},
      {POL_FAULT_UNAVAILABLE, "503"},
      {POL_FAULT_PAGE, NULL},
      {POL_FAULT_CUT, "An earlier download is in"},
  };
  g_auto(Shop) shop = open_shop("ice", "2014-12-01T10:00");

  offer(shop, "*20141201*", ICE);
  pol_test_server_set_fault(shop.server, POL_FAULT_PAGE, 0);
  fetch(&shop, "page of text");
  pol_test_server_set_fault(shop.server, POL_FAULT_NONE, 0);
  offer(shop, "*20141201*", "ice/S_20130101_concentration_v3.0.tif");
  fetch(&shop, "other hemisphere");
  g_assert_false(g_file_test(KEPT, G_FILE_TEST_EXISTS));

  offer(shop, "*20141201*", ICE);
  fetch(&shop, NULL);
  offer(shop, "*20141201*", OTHER_ICE);
  shop.order.refresh = TRUE;
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    pol_test_server_set_fault(shop.server, cases[i].fault, 0);
    fetch(&shop, cases[i].cause);
    if (cases[i].cause == NULL)
      pol_assert_contains(shop.delivery->notes[0], "earlier download");
    assert_kept(KEPT, ICE);
  }
}

static void
test_stall(PolCli *cli)
{
  g_auto(Shop) shop = open_shop("ice", "2014-12-01T10:00");

  offer(shop, "*", ICE);
  shop.order.timeout_s = 1;
  pol_test_server_set_fault(shop.server, POL_FAULT_STALL, 0);
  fetch(&shop, "for 1 s");
  g_assert_false(g_file_test(KEPT, G_FILE_TEST_EXISTS));
}

static void
test_resume(PolCli *cli)
{
  static const struct {
    PolFault fault;
    const char *file;
  } cases[] = {{POL_FAULT_NONE, NULL},
               {POL_FAULT_NO_RANGE, NULL},
               {POL_FAULT_NONE, OTHER_ICE},
               {POL_FAULT_NO_IF_RANGE, OTHER_ICE}};
  g_auto(Shop) shop = open_shop("ice", "2014-12-01T10:00");

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    offer(shop, "*", ICE);
    pol_test_server_set_fault(shop.server, POL_FAULT_STALL, 0);
    shop.cancel_at_bytes = ICE_BYTES / 2;
    fetch(&shop, "cancelled");
    g_assert_false(g_file_test(KEPT, G_FILE_TEST_EXISTS));

    if (cases[i].file != NULL)
      offer(shop, "*", cases[i].file);
    pol_test_server_set_fault(shop.server, cases[i].fault, 0);
    fetch(&shop, NULL);
    assert_kept(KEPT, cases[i].file != NULL ? cases[i].file : ICE);
    if (i == 0) {
      g_assert_cmpint(shop.delivery->tally.total_bytes, ==, ICE_BYTES / 2);
      g_assert_cmpuint(pol_test_server_take_bytes(shop.server), ==, ICE_BYTES);
    }
    g_assert_no_errno(g_unlink(KEPT));
  }
}

static void
test_areas(PolCli *cli)
{
  g_auto(Shop) shop = open_shop("chart", "2021-12-05T10:00");

  offer(shop, "*?prd=2611302021", "chart/aari_arc_20211130_pl_a.zip");
  fetch(&shop, NULL);
  assert_kept("kept/nic-charts-north/nic-charts-north-20211130.zip",
              "chart/aari_arc_20211130_pl_a.zip");

  shop.order.feed = pol_feeds_lookup(shop.feeds, "icebergs");
  fetch(&shop, "does not cover");
  shop.order.hemisphere = POL_HEMISPHERE_NONE;
  offer(shop, "*?pId=134", ICE);
  fetch(&shop, "cannot be used");
  offer(shop, "*?pId=134", "chart/AntarcticIcebergs_20260827.csv");
  pol_test_server_set_fault(shop.server, POL_FAULT_CUT_UNSIZED, 0);
  fetch(&shop, "before the whole");
  pol_test_server_set_fault(shop.server, POL_FAULT_NONE, 0);
  fetch(&shop, NULL);
  assert_kept(shop.delivery->paths[0], "chart/AntarcticIcebergs_20260827.csv");
}

/* The server has only the first part of each file, so that nothing but its reader can tell. */
static void
test_damaged_products(PolCli *cli)
{
  static const char *const cases[][2] = {
      {"bremen", ICE},
      {"nsidc", OTHER_ICE},
      {"osisaf", "ice/ice_conc_nh_ease2-250_icdr-v3p0_202201011200.nc"},
      {"chart", "chart/aari_arc_20211130_pl_a.zip"},
      {"wind", "weather/20130214_132805_.grb"},
      {"waves", "weather/gfswave.t18z.atlocn.0p16.f001.grib2"},
  };
  g_auto(Shop) shop = open_shop("ice", "2022-01-01T10:00");

  shop.order.region = (PolBox){30, -20, 40, 0};
  shop.order.forecast_h = 0;
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *real = pol_test_real_file(cases[i][1]);
    g_autofree char *bytes = NULL;
    gsize size;

    if (real == NULL)
      return;
    bytes = pol_cli_read_file(real, &size);
    g_assert_true(g_file_set_contents("short", bytes, size * 7 / 10, NULL));
    shop.order.feed = pol_feeds_lookup(shop.feeds, cases[i][0]);
    pol_test_server_offer(shop.server, "*", "short");
    fetch(&shop, "cannot be used");
    pol_test_server_offer(shop.server, "*", real);
    fetch(&shop, NULL);
    pol_assert_same_file(shop.delivery->paths[0], real);
  }
}

static void
test_forecast(PolCli *cli)
{
  const char *waves = "weather/gfswave.t18z.atlocn.0p16.f001.grib2";
  g_auto(Shop) shop = open_shop("waves", "2023-08-24T05:30");

  /* The midnight run has only its first step so far. */
  offer(shop, "*gfs.20230824%2F00*.f000.*", waves);
  offer(shop, "*gfs.20230823%2F18*&toplat=-55&bottomlat=-71&leftlon=170&rightlon=191", waves);
  shop.order.region = (PolBox){-70.5, -189.5, -55.2, -169.5};
  shop.order.forecast_h = 12;
  fetch(&shop, NULL);
  g_assert_cmpuint(g_strv_length(shop.delivery->paths), ==, 3);
  pol_assert_contains(shop.delivery->paths[2], "/gfs-waves-2023082318-f012.grib2");
  pol_assert_contains(shop.delivery->notes[0], "from 2023-08-23 18:00");
  g_assert_cmpuint(pol_test_server_take_requests(shop.server), ==, 4);
}

/* Different in every quarter-degree pixel near it, and hard to compress. */
static float
height_at(double lat_deg, double lon_deg)
{
  guint32 x = (guint32)((pol_wrap_lon(lon_deg) + 180) * 4), y = (guint32)((90 - lat_deg) * 4);

  return -1 - (float)((x * 7919 + y) * 2654435761U % 5000);
}

static void
write_world(const char *path, float offset_m, const char *compression)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  const char *options[] = {"TILED=YES", "BLOCKXSIZE=64", "BLOCKYSIZE=64", compression, NULL};
  GDALDatasetH file =
      GDALCreate(GDALGetDriverByName("GTiff"), path, 1440, 720, 1, GDT_Float32, (char **)options);
  g_autofree float *heights = g_new(float, 1440 * 720);

  for (int y = 0; y < 720; y++)
    for (int x = 0; x < 1440; x++)
      heights[y * 1440 + x] = height_at(90 - (y + 0.5) / 4, (x + 0.5) / 4 - 180) + offset_m;
  g_assert_cmpint(GDALRasterIO(GDALGetRasterBand(file, 1), GF_Write, 0, 0, 1440, 720, heights, 1440,
                               720, GDT_Float32, 0, 0),
                  ==, CE_None);
  /* Set after the pixels, these move the directory to the end of the file. */
  GDALFlushCache(file);
  GDALSetGeoTransform(file, (double[]){-180, 0.25, 0, 90, 0, -0.25});
  GDALSetProjection(file, SRS_WKT_WGS84_LAT_LONG);
  GDALClose(file);
}

static void
assert_window(const Shop *shop, float offset_m)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  const PolBox *box = &shop->order.region;
  GDALDatasetH file = GDALOpen(shop->delivery->paths[0], GA_ReadOnly);
  int width = GDALGetRasterXSize(file), height = GDALGetRasterYSize(file);
  g_autofree float *heights = g_new(float, width *height);
  double transform[6];

  GDALGetGeoTransform(file, transform);
  g_assert_cmpfloat(pol_wrap_lon(transform[0]), ==, pol_wrap_lon(box->west_deg));
  g_assert_cmpfloat(transform[3], ==, box->north_deg);
  g_assert_cmpfloat(width, ==, (box->east_deg - box->west_deg) * 4);
  g_assert_cmpfloat(height, ==, (box->north_deg - box->south_deg) * 4);
  g_assert_cmpint(GDALRasterIO(GDALGetRasterBand(file, 1), GF_Read, 0, 0, width, height, heights,
                               width, height, GDT_Float32, 0, 0),
                  ==, CE_None);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      g_assert_cmpfloat(heights[y * width + x] - offset_m, ==,
                        height_at(box->north_deg - (y + 0.5) / 4, box->west_deg + (x + 0.5) / 4));
  GDALClose(file);
}

static void
test_window(PolCli *cli)
{
  static const PolBox boxes[] = {
      {-70, -65, -55, -40}, {-78, 170, -60, 200}, {-5, -5, 5, 5},
      {85, -180, 90, 180},  {-90, 10, -80, 30},
  };
  g_auto(Shop) shop = open_shop("depth", "2026-01-01");

  write_world("world.tif", 0, "COMPRESS=DEFLATE");
  pol_test_server_offer(shop.server, "*_surface.tif", "world.tif");
  for (guint i = 0; i < G_N_ELEMENTS(boxes); i++) {
    goffset expected_bytes;

    shop.order.region = boxes[i];
    shop.order.only_measure = TRUE;
    fetch(&shop, NULL);
    expected_bytes = shop.delivery->tally.total_bytes;
    g_assert_cmpuint(pol_test_server_take_bytes(shop.server), <, i == 0 ? 30000 : 1);
    shop.order.only_measure = FALSE;
    fetch(&shop, NULL);
    assert_window(&shop, 0);
    g_assert_cmpint(pol_test_server_take_bytes(shop.server), ==, expected_bytes);
    g_assert_cmpint(expected_bytes, <, 300000);
  }
  pol_cli_run(cli, 0, "sample --depth kept/etopo/etopo-78S-170E-60S-200E.tif --at %s --json",
              "-70.125,-170.125");
  g_assert_cmpfloat(json_object_get_double_member(pol_cli_parse(cli, cli->out), "depth_m"), ==,
                    -height_at(-70.125, -170.125));
}

/* Without compression, a hole in the copy would be read as sea level without complaint. */
static void
test_window_faults(PolCli *cli)
{
  g_auto(Shop) shop = open_shop("depth", "2026-01-01");

  write_world("world.tif", 0, "COMPRESS=NONE");
  pol_test_server_offer(shop.server, "*", "world.tif");
  shop.order.region = (PolBox){-70, -90, -40, -20};
  pol_test_server_set_fault(shop.server, POL_FAULT_NO_RANGE, 0);
  fetch(&shop, "does not send parts");
  pol_test_server_set_fault(shop.server, POL_FAULT_CUT, 3);
  fetch(&shop, "connection");
  pol_test_server_set_fault(shop.server, POL_FAULT_NONE, 0);
  fetch(&shop, NULL);
  assert_window(&shop, 0);

  /* Half of this region's tiles are here, but from the former file. */
  write_world("world.tif", -100, "COMPRESS=NONE");
  pol_test_server_offer(shop.server, "*", "world.tif");
  shop.order.region = (PolBox){-70, -50, -40, 20};
  fetch(&shop, NULL);
  assert_window(&shop, -100);

  shop.order.region = (PolBox){-90, -180, 90, 180};
  fetch(&shop, "limit");
}

static void
test_command(PolCli *cli)
{
  const char *range = "fetch nsidc --feeds feeds.ini --folder kept --hemisphere north "
                      "--from 2025-02-10 --to 2025-02-12";
  g_auto(Shop) shop = open_shop("nsidc", "2026-01-01");
  g_auto(GStrv) lines = NULL;

  offer(shop, "*/02_Feb/N_20250211_*", OTHER_ICE);
  offer(shop, "*/02_Feb/N_20250212_*", "ice/arctic-feb-2025/N_20250212_concentration_v3.0.tif");
  pol_cli_run(cli, 0, "fetch --list --feeds feeds.ini");
  pol_assert_contains(cli->out, "Spreen et al. 2008");
  pol_cli_run(cli, 2, "fetch snow --feeds feeds.ini");
  pol_cli_run(cli, 2, "fetch ice --feeds feeds.ini");
  pol_assert_contains(cli->err, "--hemisphere");
  pol_cli_run(cli, 2, "fetch wind --feeds feeds.ini --hemisphere south");
  pol_assert_contains(cli->err, "--region");
  pol_cli_run(cli, 2, "%s --date 2025-02-11", range);
  g_assert_cmpuint(pol_test_server_take_requests(shop.server), ==, 0);

  pol_cli_run(cli, 0, "%s --size", range);
  g_assert_cmpstr(cli->out, ==, "1332522\n");
  g_assert_cmpuint(pol_test_server_take_bytes(shop.server), ==, 0);
  pol_cli_run(cli, 0, "%s", range);
  pol_assert_contains(cli->err, "nothing for 2025-02-10");
  pol_assert_contains(cli->err, "Fetterer");
  lines = g_strsplit(cli->out, "\n", -1);
  g_assert_cmpuint(g_strv_length(lines), ==, 3);
  assert_kept(lines[0], OTHER_ICE);
  pol_cli_run(cli, 0, "sample --ice kept/nsidc-north --at 80,0 --time 2025-02-12");

  pol_cli_run(cli, 2, "fetch nsidc --feeds feeds.ini --folder kept --region 70,0,80,9 --date %s",
              "2025-02-13");
  g_assert_cmpstr(cli->out, ==, "");
  pol_assert_contains(cli->err, "404");
}

static void
test_no_proxy_for_loopback(PolCli *cli)
{
  g_auto(Shop) shop = open_shop("ice", "2026-01-01");
  g_autoptr(PolTestServer) proxy = pol_test_server_new("proxy.ini");
  g_autoptr(GPtrArray) feeds = pol_feeds_load("proxy.ini", NULL);
  g_auto(GStrv) parts = g_strsplit(pol_feeds_lookup(feeds, "ice")->addresses[0], "/", 4);
  g_autofree char *address = g_strconcat("http://", parts[2], NULL);

  cli->environment = g_environ_setenv(cli->environment, "http_proxy", address, TRUE);
  cli->environment = g_environ_unsetenv(cli->environment, "no_proxy");
  pol_cli_run(cli, 2, "fetch ice --feeds feeds.ini --folder kept --hemisphere south");
  g_assert_cmpuint(pol_test_server_take_requests(proxy), ==, 0);
  g_assert_cmpuint(pol_test_server_take_requests(shop.server), ==, 5);
}

static void
test_busy_over_tls(PolCli *cli)
{
  const char *order =
      "fetch bremen --feeds feeds.ini --folder kept --hemisphere north --date 2014-12-01";
  static const guint statuses[] = {429, 503, 302};
  g_autoptr(PolTestServer) server = pol_test_server_new_secure("feeds.ini");
  g_autofree char *real = pol_test_real_file(ICE);

  if (real == NULL)
    return;
  pol_test_server_offer(server, "*", real);
  pol_cli_run(cli, 2, "%s", order);
  pol_assert_contains(cli->err, "certificate");

  cli->environment = g_environ_setenv(cli->environment, "SSL_CERT_FILE", "certificate.pem", TRUE);
  for (guint i = 0; i < G_N_ELEMENTS(statuses); i++) {
    pol_test_server_set_busy(server, statuses[i], 4);
    pol_cli_run(cli, 0, "%s", order);
    assert_kept(KEPT, ICE);
    g_assert_no_errno(g_unlink(KEPT));
  }
  pol_test_server_set_busy(server, 429, 100);
  pol_cli_run(cli, 2, "%s", order);
  pol_assert_contains(cli->err, "busy");
}

static void
test_several_addresses(PolCli *cli)
{
  g_auto(Shop) shop = open_shop("ice", "2014-12-01T10:00");
  g_autoptr(PolTestServer) first = pol_test_server_new("first.ini");
  g_autoptr(GKeyFile) table = g_key_file_new();

  g_assert_true(g_key_file_load_from_file(table, "first.ini", 0, NULL));
  g_key_file_set_string(table, "bremen", "Address2", shop.order.feed->addresses[0]);
  g_assert_true(g_key_file_save_to_file(table, "both.ini", NULL));
  g_ptr_array_unref(shop.feeds);
  shop.feeds = pol_feeds_load("both.ini", NULL);
  shop.order.feed = pol_feeds_lookup(shop.feeds, "bremen");
  offer(shop, "*20141201*", ICE);

  /* The first lacks the file, and then has it but is busy. */
  for (int run = 0; run < 2; run++) {
    fetch(&shop, NULL);
    assert_kept(KEPT, ICE);
    g_assert_cmpuint(pol_test_server_take_requests(first), >, 0);
    g_assert_no_errno(g_unlink(KEPT));
    pol_test_server_offer(first, "*", "first.ini");
    pol_test_server_set_busy(first, 503, 100);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  pol_cli_add_test("/fetch/addresses", test_addresses);
  pol_cli_add_test("/fetch/table", test_table);
  pol_cli_add_test("/fetch/step-back", test_step_back);
  pol_cli_add_test("/fetch/growing-file", test_growing_file);
  pol_cli_add_test("/fetch/faults", test_faults);
  pol_cli_add_test("/fetch/stall", test_stall);
  pol_cli_add_test("/fetch/resume", test_resume);
  pol_cli_add_test("/fetch/command", test_command);
  pol_cli_add_test("/fetch/no-proxy-for-loopback", test_no_proxy_for_loopback);
  pol_cli_add_test("/fetch/busy-over-tls", test_busy_over_tls);
  pol_cli_add_test("/fetch/several-addresses", test_several_addresses);
  pol_cli_add_test("/fetch/window", test_window);
  pol_cli_add_test("/fetch/window-faults", test_window_faults);
  pol_cli_add_test("/fetch/areas", test_areas);
  pol_cli_add_test("/fetch/damaged-products", test_damaged_products);
  pol_cli_add_test("/fetch/forecast", test_forecast);
  return g_test_run();
}
