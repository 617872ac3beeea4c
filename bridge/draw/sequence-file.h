/* Streams a file, which may be gzipped, into a sequence. */
#pragma once

#include "core/draw/sequence.h"

gboolean ss_sequence_feed_file(SsSequence *sequence, const char *path, SsTask *task,
                               GError **error);
