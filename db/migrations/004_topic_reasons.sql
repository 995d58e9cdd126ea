-- Why the edit got each of its topics, in the order of `topics`; null without a topic.
alter table wm_edit add column topic_reasons text[];

create or replace view wm_recent_change as
  select * from wm_edit where page_country_code is not null and topics <> '{}';

-- Wikidata items, classes, occupations or industries that give the topic.
alter table wm_topic add column classes text[] not null default '{}';

-- What Wikidata said of a subject when it was last edited, kept for `topics retag`.
-- The subject is the item's id, or `wiki:title` for facts that came without one.
create table wm_subject (
  subject text collate "C" primary key,
  facts jsonb not null
);
