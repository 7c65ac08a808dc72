#pragma once

// Marks what a shared library exports: the public API, and what its templates call.
#ifdef PERMDEX_BUILDING_SHARED
#define PERMDEX_API __attribute__((visibility("default")))
#else
#define PERMDEX_API
#endif
