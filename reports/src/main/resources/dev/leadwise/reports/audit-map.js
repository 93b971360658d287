// The audit's map of recordings against time, whose cells lead to the reports.
/* global byId, showCoverageMap */
const studyMap = JSON.parse(byId('map').textContent);
if (studyMap.rows.length) showCoverageMap(studyMap, address => location.assign(address));
else byId('map-section').hidden = true;
