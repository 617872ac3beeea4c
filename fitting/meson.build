shared_module('probe', 'probe.c', dependencies: support)
