#include "reports/statistics/range_factors.h"

RangeFactors range_factors(guint subgroup_size)
{
    static const RangeFactors FACTORS[SUBGROUP_LARGEST + 1] = {
        [2] = {1.128379, 0.852502}, [3] = {1.692569, 0.888368}, [4] = {2.058751, 0.879808},
        [5] = {2.325929, 0.864082}, [6] = {2.534413, 0.848040}, [7] = {2.704357, 0.833205},
        [8] = {2.847201, 0.819831}, [9] = {2.970026, 0.807834}, [10] = {3.077505, 0.797051},
    };
    g_assert(subgroup_size >= SUBGROUP_SMALLEST && subgroup_size <= SUBGROUP_LARGEST);
    return FACTORS[subgroup_size];
}
