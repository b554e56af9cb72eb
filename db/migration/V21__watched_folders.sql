-- A subfolder and a name pattern that feed a dataset. It belongs to the dataset's structure.
create table folder (
    id          text primary key,
    dataset     text        not null references dataset on delete cascade,
    path        text        not null,
    pattern     text        not null,
    -- Read options, as JSON.
    options     text        not null,
    on_conflict text        not null,
    paused      boolean     not null default false,
    -- Raised by every change to it or to its files. Work that began at an older one stores nothing.
    revision    bigint      not null default 0,
    -- When a server should look next. While one does, it is when another may take over.
    due_at      timestamptz not null default now(),
    checked_at  timestamptz,
    -- Why it cannot be listed, and whether the recipients have heard that.
    problem     text,
    told        boolean     not null default false,
    told_at     timestamptz,
    -- The codes of the warnings that somebody has dismissed.
    dismissed   text[]      not null default '{}',
    created_by  text        not null,
    created_at  timestamptz not null
);
create index folder_of_dataset on folder (dataset);

-- The import log: one row for each file, however often it grows.
create table folder_file (
    folder     text        not null references folder on delete cascade,
    name       text        not null,
    -- Its size and time of change (in milliseconds) when it was last looked at, and since when it has had them.
    size       bigint      not null,
    modified   bigint      not null,
    seen_at    timestamptz not null,
    -- When to look again although the stamp is the same.
    due_at     timestamptz,
    -- How far its rows are stored, as JSON. It is written in the transaction of those rows.
    position   text        not null,
    state      text        not null,
    message    text,
    added      bigint      not null,
    duplicates bigint      not null,
    conflicts  bigint      not null,
    warnings   text        not null,
    -- Nobody has dismissed its warnings yet.
    unseen     boolean     not null,
    -- Both are about its refusal, and end when it has been imported.
    dismissed  boolean     not null default false,
    told       boolean     not null default false,
    -- It is followed from an earlier name, whether or not this one matches the pattern.
    renamed    boolean     not null,
    gone       boolean     not null default false,
    primary key (folder, name)
);
create index folder_file_attention on folder_file (folder) where unseen or state = 'REFUSED';
