alter table sensor add column unit text;
update sensor set unit = 'Hz';
