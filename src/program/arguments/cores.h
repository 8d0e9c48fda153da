/* How many cores this process may keep busy. */
#ifndef ARGUMENTS_CORES_H
#define ARGUMENTS_CORES_H

/* By its affinity and its control groups' quotas. At least 1. */
unsigned usable_cores(void);

/* The tightest quota, rounded up to whole cores, of the groups that the file `membership` names
 * and of their parents, in either version of the hierarchy at `mount`. UINT_MAX with none. */
unsigned quota_cores(const char *membership, const char *mount);

#endif
