-- A name outlives its versions, so that a number is never given twice. Its row is the lock for changes under it.
create table model_name (
    name         text primary key,
    last_version integer not null
);

-- Summary and origin are JSON. There is no key to the dataset: a model outlives it.
create table model (
    id          text primary key,
    name        text        not null references model_name,
    version     integer     not null,
    description text        not null,
    tags        text[]      not null,
    summary     text        not null,
    origin      text        not null,
    imported    boolean     not null,
    created_by  text        not null,
    created_at  timestamptz not null,
    unique (name, version)
);

-- The numbers, in the format of an exported model.
create table model_file (
    model_id text primary key references model on delete cascade,
    content  bytea not null
);
alter table model_file alter content set storage external;

create table model_alias (
    name    text    not null,
    alias   text    not null,
    version integer not null,
    primary key (name, alias),
    foreign key (name, version) references model (name, version)
);

-- The scores of a dataset. A run holds all that it shows, so it outlives both its model and its dataset.
create table run (
    id         text primary key,
    series_id  uuid        not null unique references series,
    model_id   text        not null,
    dataset_id text        not null,
    details    text        not null,
    episodes   text        not null,
    created_at timestamptz not null
);
create index run_by_age on run (created_at);
