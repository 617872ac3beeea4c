#include "plugin/denoise/catalogues.h"

#include <glib/gi18n-lib.h>

/* The folder that holds a profile for each version of GIMP. */
static char *profiles_folder(void) {
#if defined G_OS_WIN32
  return g_build_filename(g_getenv("APPDATA") ? g_getenv("APPDATA") : "", "GIMP", NULL);
#elif defined __APPLE__
  return g_build_filename(g_get_home_dir(), "Library", "Application Support", "GIMP", NULL);
#else
  return g_build_filename(g_get_user_config_dir(), "GIMP", NULL);
#endif
}

static char *catalogues_in(const char *profile) {
  g_autofree char *folder = g_build_filename(profile, "plug-ins", "selfsame", "locale", NULL);
  return g_file_test(folder, G_FILE_TEST_IS_DIR) ? g_steal_pointer(&folder) : NULL;
}

/* One binary serves every GIMP 3, so it takes the newest profile that has them. */
static char *find_catalogues(void) {
  enum { NEWEST_MINOR = 30 };
  g_autofree char *profiles = profiles_folder();
  char *found = g_getenv("GIMP3_DIRECTORY") ? catalogues_in(g_getenv("GIMP3_DIRECTORY")) : NULL;
  for (int minor = NEWEST_MINOR; minor >= 0 && !found; minor--) {
    g_autofree char *profile = g_strdup_printf("%s%c3.%d", profiles, G_DIR_SEPARATOR, minor);
    found = catalogues_in(profile);
  }
  return found ? found : g_strdup(SS_LOCALE_DIR);
}

void ss_bind_catalogues(void) {
  g_autofree char *folder = find_catalogues();
#ifdef G_OS_WIN32
  g_autofree gunichar2 *wide = g_utf8_to_utf16(folder, -1, NULL, NULL, NULL);
  wbindtextdomain(GETTEXT_PACKAGE, wide);
#else
  bindtextdomain(GETTEXT_PACKAGE, folder);
#endif
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
}
