create table audit_entry (
    id      bigint generated always as identity primary key,
    time    timestamptz not null default clock_timestamp(),
    actor   text not null,
    action  text not null,
    subject text not null,
    detail  text not null
);
