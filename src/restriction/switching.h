// Maximum likelihood under a different restriction on each cointegrating vector.
#pragma once

#include "model/reduced_rank.h"
#include "restriction/restriction.h"

namespace cointboot {

// Climbs from the vectors nearest the unrestricted estimate, from the restriction's own start if it
// has one, and from `scattered` more points, and keeps the highest summit.
Maximum switching(const Concentrated<arma::mat>& data, const Restriction& restriction,
                  Index scattered);

}  // namespace cointboot
