#include "language/equivalence.hpp"
