-- Where alarms are sent. The secret signs each message, so it cannot be stored as a hash.
create table webhook (
    id          text primary key,
    url         text        not null,
    description text        not null,
    monitor     text references monitor on delete cascade,
    kinds       text[]      not null,
    enabled     boolean     not null,
    secret      text        not null,
    created_by  text        not null,
    created_at  timestamptz not null
);

-- The queue of messages, which is also their log. The payload is the very text that is signed.
create table webhook_delivery (
    id           text primary key,
    position     bigserial   not null,
    webhook      text        not null references webhook on delete cascade,
    subject      text        not null,
    type         text        not null,
    payload      text        not null,
    state        text        not null default 'PENDING',
    failures     integer     not null default 0,
    attempts     jsonb       not null default '[]',
    next_attempt timestamptz,
    created_at   timestamptz not null default now()
);
create index webhook_delivery_log on webhook_delivery (webhook, position);
create index webhook_delivery_pending on webhook_delivery (webhook, subject, position) where state = 'PENDING';
