#include "bridge/draw/chaos-game.h"
#include "core/base/number-list.h"
#include "ui/draw/dialogs.h"
#include "ui/draw/easel.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum { HANDLE_RADIUS = 5, GRAB_RADIUS = 12 };
enum { ATTRACTION, TWIST, WEIGHT, TRAITS };

static const struct {
  const char *list, *label;
  double lowest, highest, step;
  gsize offset;
} TRAIT[TRAITS] = {
    {"attractions", N_("Its _attraction"), 1.05, 6, 0.05, offsetof(SsVertex, attraction)},
    {"twists", N_("Its _twist"), -180, 180, 1, offsetof(SsVertex, twist)},
    {"weights", N_("Its wei_ght"), 0, 5, 0.1, offsetof(SsVertex, weight)}};

typedef struct {
  SsEasel easel;
  SsGame game;
  SsFraming framing;
  GtkAdjustment *number, *traits[TRAITS];
  gboolean showing; /* the adjustments are being set to follow the game */
  gboolean edit;
} Dialog;

static double *trait_of(SsVertex *vertex, int trait) {
  return &G_STRUCT_MEMBER(double, vertex, TRAIT[trait].offset);
}

static int selected(const Dialog *dialog) {
  return (int)gtk_adjustment_get_value(dialog->number) - 1;
}

static SsAffine view_of(const Dialog *dialog) {
  return ss_framing_view(dialog->framing, gtk_widget_get_allocated_width(dialog->easel.area),
                         gtk_widget_get_allocated_height(dialog->easel.area));
}

/* A vertex that lies outside the picture is held at its edge, where it can still be grabbed. */
static SsPoint handle_of(const Dialog *dialog, int vertex) {
  const SsAffine view = view_of(dialog);
  const SsPoint at = ss_affine_apply(
      &view, (SsPoint){dialog->game.vertices[vertex].x, dialog->game.vertices[vertex].y, 0});
  return (SsPoint){CLAMP(at.x, 0, gtk_widget_get_allocated_width(dialog->easel.area)),
                   CLAMP(at.y, 0, gtk_widget_get_allocated_height(dialog->easel.area)), 0};
}

static void show_vertex(Dialog *dialog) {
  dialog->showing = TRUE;
  for (int trait = 0; trait < TRAITS; trait++)
    gtk_adjustment_set_value(dialog->traits[trait],
                             *trait_of(&dialog->game.vertices[selected(dialog)], trait));
  dialog->showing = FALSE;
  gtk_widget_queue_draw(dialog->easel.area);
}

static void on_change(Dialog *dialog) {
  SsFraming framing;
  SsGame game = {0};
  if (!ss_game_read_vertices(&game, dialog->easel.config, dialog->easel.stage, &framing, NULL))
    return;
  dialog->game = game;
  dialog->framing = framing;
  gtk_adjustment_set_upper(dialog->number, game.count);
  gtk_adjustment_set_value(dialog->number, MIN(selected(dialog) + 1, game.count));
  show_vertex(dialog);
}

static void take_trait(const GtkAdjustment *adjustment, Dialog *dialog) {
  double values[SS_MAX_VERTICES] = {0};
  for (int trait = 0; trait < TRAITS && !dialog->showing; trait++) {
    if (adjustment != dialog->traits[trait])
      continue;
    for (int i = 0; i < dialog->game.count; i++)
      values[i] = i == selected(dialog) ? gtk_adjustment_get_value(dialog->traits[trait])
                                        : *trait_of(&dialog->game.vertices[i], trait);
    g_autofree char *list = ss_number_list_write(values, dialog->game.count, 1);
    g_object_set(dialog->easel.config, TRAIT[trait].list, list, NULL);
  }
}

/* The common slider is for all vertices again. */
static void forget_own(const Dialog *dialog, const GParamSpec *spec) {
  if (!dialog->easel.applying)
    g_object_set(dialog->easel.config, g_str_equal(spec->name, "twist") ? "twists" : "attractions",
                 "", NULL);
}

static gboolean draw_handles(G_GNUC_UNUSED GtkWidget *area, cairo_t *cr, const Dialog *dialog) {
  for (int i = 0; i < dialog->game.count; i++) {
    const SsPoint at = handle_of(dialog, i);
    cairo_arc(cr, at.x, at.y, HANDLE_RADIUS, 0, 2 * G_PI);
    cairo_set_source_rgb(cr, 1, i == selected(dialog) ? 0.3 : 1, i == selected(dialog) ? 0.4 : 1);
    cairo_fill_preserve(cr);
    cairo_set_source_rgb(cr, 0, 0, 0);
    cairo_set_line_width(cr, 1.2);
    cairo_stroke(cr);
  }
  return GDK_EVENT_PROPAGATE;
}

/* Moves a vertex under the pointer; one past the last is added. */
static void place_vertex(const Dialog *dialog, int vertex, double x, double y) {
  const SsAffine view = view_of(dialog);
  const int count = MAX(dialog->game.count, vertex + 1);
  double numbers[2 * SS_MAX_VERTICES] = {0};
  for (int i = 0; i < count; i++) {
    numbers[2 * i] = i == vertex ? (x - view.m[0][3]) / view.m[0][0] : dialog->game.vertices[i].x;
    numbers[2 * i + 1] =
        i == vertex ? (y - view.m[1][3]) / view.m[1][1] : dialog->game.vertices[i].y;
  }
  g_autofree char *points = ss_number_list_write(numbers, 2 * count, 2);
  g_object_set(dialog->easel.config, "points", points, "vertices", "points", NULL);
}

static gboolean on_press(Dialog *dialog, const GdkEventButton *event) {
  int nearest = -1;
  for (int i = 0; i < dialog->game.count; i++)
    if (ss_point_distance(handle_of(dialog, i), (SsPoint){event->x, event->y, 0}) < GRAB_RADIUS)
      nearest = i;
  if (nearest >= 0) {
    gtk_adjustment_set_value(dialog->number, nearest + 1);
    dialog->easel.stage->held = dialog->framing;
  } else if (event->type == GDK_2BUTTON_PRESS && dialog->game.count > 0 &&
             dialog->game.count < SS_MAX_VERTICES) {
    place_vertex(dialog, dialog->game.count, event->x, event->y);
    gtk_adjustment_set_value(dialog->number, dialog->game.count);
  }
  return GDK_EVENT_STOP;
}

static gboolean on_drag(const Dialog *dialog, const GdkEventMotion *event) {
  if (dialog->easel.stage->held.span > 0)
    place_vertex(dialog, selected(dialog), event->x, event->y);
  return GDK_EVENT_STOP;
}

static gboolean on_release(Dialog *dialog) {
  dialog->easel.stage->held.span = 0;
  on_change(dialog);
  ss_picture_update(dialog->easel.picture);
  return GDK_EVENT_STOP;
}

static void show_hint(void *data) {
  gtk_label_set_text(GTK_LABEL(((Dialog *)data)->easel.status),
                     _("Drag a vertex, or double-click to add one."));
}

static GtkWidget *scale_new(GtkAdjustment *adjustment, const char *label, int digits,
                            const char *help) {
  GtkWidget *scale = gimp_spin_scale_new(adjustment, label, digits);
  ss_set_accessible_name(scale, label);
  gimp_help_set_help_data(scale, help, NULL);
  gtk_widget_show(scale);
  return scale;
}

static GtkWidget *vertex_page_new(Dialog *dialog) {
  dialog->number = gtk_adjustment_new(1, 1, 1, 1, 1, 0);
  GtkWidget *page = ss_box_new(GTK_ORIENTATION_VERTICAL,
                               scale_new(dialog->number, _("Verte_x"), 0,
                                         _("The vertex to change, which is red in the preview")),
                               NULL);
  g_signal_connect_swapped(dialog->number, "value-changed", G_CALLBACK(show_vertex), dialog);
  for (int trait = 0; trait < TRAITS; trait++) {
    dialog->traits[trait] = gtk_adjustment_new(1, TRAIT[trait].lowest, TRAIT[trait].highest,
                                               TRAIT[trait].step, 5 * TRAIT[trait].step, 0);
    gtk_container_add(GTK_CONTAINER(page), scale_new(dialog->traits[trait], _(TRAIT[trait].label),
                                                     2, _("For this vertex alone")));
    g_signal_connect(dialog->traits[trait], "value-changed", G_CALLBACK(take_trait), dialog);
  }
  return page;
}

static void add_pages(Dialog *dialog) {
  const SsEasel *easel = &dialog->easel;
  GtkWidget *edit = ss_open_in_editor_button_new(&dialog->edit);
  ss_notebook_add(
      easel->notebook, _("Game"),
      ss_box_new(GTK_ORIENTATION_VERTICAL, ss_easel_options(easel, SS_NAMES("vertices")),
                 ss_easel_options_when(easel, "vertices", SS_NAMES("polygon"), SS_NAMES("sides")),
                 ss_easel_options_when(easel, "vertices", SS_NAMES("points"), SS_NAMES("points")),
                 ss_easel_options(easel, SS_NAMES("attraction", "twist")),
                 ss_shown_when(edit, easel->config, "forbidden", SS_NAMES("none")), NULL));
  ss_notebook_add(easel->notebook, _("Vertex"), vertex_page_new(dialog));
  ss_notebook_add(
      easel->notebook, _("Area"),
      ss_box_new(GTK_ORIENTATION_VERTICAL,
                 ss_easel_options(easel, SS_NAMES("forbidden", "outside")),
                 ss_easel_options_when(easel, "forbidden", SS_NAMES("circle", "rose", "julia"),
                                       SS_NAMES("area-size", "area-x", "area-y")),
                 ss_easel_options_when(easel, "forbidden", SS_NAMES("rose", "julia"),
                                       SS_NAMES("area-angle")),
                 ss_easel_options_when(easel, "forbidden", SS_NAMES("rose"), SS_NAMES("petals")),
                 ss_easel_options_when(easel, "forbidden", SS_NAMES("julia"),
                                       SS_NAMES("julia-real", "julia-imaginary")),
                 NULL));
}

gboolean ss_chaos_game_dialog(GimpProcedure *procedure, GObject *config, SsStage *stage,
                              gboolean *edit) {
  Dialog dialog = {{&SS_CHAOS_GAME, config, stage, show_hint, &dialog}};
  ss_easel_open(&dialog.easel, procedure);
  GtkWidget *area = dialog.easel.area;
  add_pages(&dialog);
  gtk_widget_add_events(area,
                        GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK | GDK_BUTTON_MOTION_MASK);
  g_signal_connect(area, "draw", G_CALLBACK(draw_handles), &dialog);
  g_signal_connect_swapped(area, "button-press-event", G_CALLBACK(on_press), &dialog);
  g_signal_connect_swapped(area, "motion-notify-event", G_CALLBACK(on_drag), &dialog);
  g_signal_connect_swapped(area, "button-release-event", G_CALLBACK(on_release), &dialog);
  g_signal_connect_swapped(config, "notify", G_CALLBACK(on_change), &dialog);
  g_signal_connect_swapped(config, "notify::attraction", G_CALLBACK(forget_own), &dialog);
  g_signal_connect_swapped(config, "notify::twist", G_CALLBACK(forget_own), &dialog);
  on_change(&dialog);
  const gboolean accepted = ss_easel_run(&dialog.easel);
  stage->held.span = 0;
  *edit = dialog.edit;
  return accepted;
}
