/* A data folder that several accounts use, such as the service's and an administrator's. It is
 * known by its mode: writable by its group, and set-group-ID. */
#pragma once

/* Lets the group write the database at `path` and its logs, if they lie in such a folder. SQLite
 * makes them writable by their owner alone, whatever the umask or the folder's ACL. Files of
 * another owner are left as they are. */
void shared_folder_share_database(const char *path);
