#include "core/zoom/doubling.h"
const SsZoomTuning SS_ZOOM_TUNING = {{21,15,11,8,5.5f},{.7f,.7f,.7f,.7f},1,.02f};
