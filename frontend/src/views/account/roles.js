/** What each role may do. @type {Record<string, string>} */
export const ROLES = {
  viewer: 'Reads data, models, monitors and reports, and changes nothing.',
  ingest: 'Only sends readings to monitors and datasets.',
  analyst: 'Uploads data, fits models, runs monitors and acknowledges alarms.',
  admin: 'Does all that an analyst does, and manages users, tokens and webhooks.',
};
