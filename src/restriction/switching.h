// Maximum likelihood under a different restriction on each cointegrating vector.
#pragma once

#include "model/reduced_rank.h"
#include "restriction/restriction.h"

namespace cointboot {

// The likelihood often has several summits, so this climbs from many starts and keeps the best: the
// restriction's own, if it has one; the vectors nearest the unrestricted estimate, with each moving
// first in turn; and scattered points. With a start of its own it stops early if all of them agree.
Maximum switching(const Concentrated<arma::mat>& data, const Restriction& restriction);

}  // namespace cointboot
