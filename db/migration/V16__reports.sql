-- Rows are only added, or deleted by an admin.
create table issued_report (
    id          text primary key,
    structure   text        not null references structure,
    from_time   timestamptz not null,
    to_time     timestamptz not null,
    -- The period in words, by the structure's zone at the time.
    title       text        not null,
    state       text        not null,
    -- JSON, or null if none was given.
    assessment  text,
    -- The month or quarter that a schedule issued it for, such as 2025-01-01/MONTH.
    schedule    text,
    issued_by   text        not null,
    issued_at   timestamptz not null,
    sha256      text        not null,
    pdf         bytea       not null,
    unique (structure, schedule)
);

create table report_schedule (
    structure  text primary key references structure on delete cascade,
    every      text    not null check (every in ('MONTH', 'QUARTER')),
    day        integer not null,
    -- A JSON list of e-mail addresses.
    recipients text    not null,
    -- The first day of the period whose report comes next, and its assessment as JSON.
    next_from  date    not null,
    assessment text,
    -- Why the last attempt to issue it failed.
    failure    text
);
