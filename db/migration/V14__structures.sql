-- Names are not unique, since a conflict would tell a limited caller of another structure.
create table structure (
    id          text primary key,
    name        text        not null,
    owner       text        not null,
    description text        not null,
    time_zone   text        not null,
    created_by  text        not null,
    created_at  timestamptz not null
);

-- Null for what belongs to no structure. These keys keep a structure from being deleted while it holds anything.
alter table dataset add column structure text references structure;
alter table model add column structure text references structure;
alter table run add column structure text references structure;
alter table monitor add column structure text references structure;
alter table job add column structure text references structure on delete set null;
create index dataset_of_structure on dataset (structure);
create index model_of_structure on model (structure);
create index run_of_structure on run (structure);
create index monitor_of_structure on monitor (structure);
create index job_of_structure on job (structure, created_at);

-- Null for a role that holds everywhere. An id stays when its structure is deleted, and then reaches nothing.
alter table user_account add column structures text[];
alter table one_time_link add column structures text[];
alter table token add column structures text[];

-- Each structure has model names of its own. That an alias stands for one version of a name is kept by the name's lock.
alter table model_alias add column model_id text references model;
update model_alias a set model_id = m.id from model m where m.name = a.name and m.version = a.version;
alter table model_alias drop column name, drop column version;
alter table model_alias add primary key (model_id, alias);

alter table model drop constraint model_name_fkey, drop constraint model_name_version_key;
create unique index model_version on model (name, coalesce(structure, ''), version);

alter table model_name drop constraint model_name_pkey, add column structure text references structure on delete cascade;
create unique index model_name_in_structure on model_name (name, coalesce(structure, ''));
