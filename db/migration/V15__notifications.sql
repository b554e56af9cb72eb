-- Webhooks become one type of destination. Those with a structure are its recipients.
alter table webhook rename to destination;
alter table destination rename column url to address;
alter table destination
    add column type            text not null default 'WEBHOOK',
    add column structure       text references structure on delete cascade,
    add column least_level     text not null default 'WARNING',
    -- In milliseconds. The second wait begins with the reminder, if there is one.
    add column remind_after    bigint,
    add column forward_after   bigint,
    add column forward_to      text references destination,
    -- Why the server itself has disabled it.
    add column disabled_reason text,
    -- The receiver has asked for a pause until then.
    add column not_before      timestamptz;
create index destination_of_structure on destination (structure);

alter table webhook_delivery rename to delivery;
alter table delivery rename column webhook to destination;
-- What is sent, where that is more than the payload. It is never listed, and is erased once it has been delivered.
alter table delivery add column content text;
alter index webhook_delivery_log rename to delivery_log;
alter index webhook_delivery_pending rename to delivery_pending;
create index delivery_by_time on delivery (destination, created_at);

-- An alarm's event that waits to be put into words for a recipient, alone or in a summary. It may outlive its alarm.
create table notice (
    position   bigserial primary key,
    recipient  text        not null references destination on delete cascade,
    alarm      text        not null,
    cause      text        not null,
    created_at timestamptz not null default clock_timestamp()
);
create index notice_of_recipient on notice (recipient);

-- An alarm that a recipient takes to be open. Whoever changes it holds the lock of the recipient's row.
create table told_alarm (
    recipient     text    not null references destination on delete cascade,
    alarm         text    not null,
    -- The key of the message that told of it. A summary gives several alarms the same one.
    incident      text    not null,
    -- In words, for when its monitor is gone.
    title         text    not null,
    acknowledged  boolean not null,
    -- When the wait for a reminder, or for passing it on, began.
    waiting_since timestamptz,
    reminded      boolean not null,
    -- Another recipient has passed it on to this one.
    forwarded     boolean not null,
    primary key (recipient, alarm)
);
create index told_alarm_by_alarm on told_alarm (alarm);
