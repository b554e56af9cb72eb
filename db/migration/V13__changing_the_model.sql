-- Several monitors may watch one dataset.
alter table monitor drop constraint monitor_dataset_key;
create index monitor_of_dataset on monitor (dataset);

-- A candidate is not its name's latest version, and no alias or monitor can use it, until it is published.
alter table model add column candidate boolean not null default false;

-- A deleted monitor's webhook stays, unlisted, until its last messages have been sent.
alter table webhook add column retired boolean not null default false;
