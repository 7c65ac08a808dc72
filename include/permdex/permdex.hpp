#pragma once

#include <permdex/arrangement.hpp>
#include <permdex/arrangement_view.hpp>
#include <permdex/calculator.hpp>
#include <permdex/codes.hpp>
#include <permdex/for_each.hpp>
#include <permdex/generator.hpp>
#include <permdex/integer.hpp>
#include <permdex/limits.hpp>
#include <permdex/order.hpp>
#include <permdex/parallel.hpp>
#include <permdex/pool.hpp>
#include <permdex/search.hpp>
#include <permdex/shuffled_range.hpp>
#include <permdex/space.hpp>
#include <permdex/version.hpp>
#include <permdex/views.hpp>
