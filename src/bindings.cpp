// The bindings as one translation unit, for the reason that core.cpp gives.

// NOLINTBEGIN(bugprone-suspicious-include)
#include "bind.cpp"
#include "bind_algebra.cpp"
#include "bind_bounds.cpp"
#include "bind_model.cpp"
#include "bind_present_value.cpp"
#include "bind_rank.cpp"
#include "bind_restriction.cpp"
// NOLINTEND(bugprone-suspicious-include)
