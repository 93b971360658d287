// Shows a stream's status as a meter for each lead, by which a person can fit a band.
/* global byId, element */
/* exported leadMeters */
function leadMeters(labels) {
  const LOWEST_DB = -10, POOR_DB = 5, GOOD_DB = 15, HIGHEST_DB = 30;
  const rows = new Map(labels.map(label => {
    const meter = Object.assign(element('meter', ''), {min: LOWEST_DB, max: HIGHEST_DB, low: POOR_DB, high: GOOD_DB, optimum: HIGHEST_DB, value: LOWEST_DB});
    meter.setAttribute('aria-label', `SNR of ${label}`);
    const row = element('div', 'lead'), words = element('span', 'state', 'waiting');
    row.append(element('span', 'name', label), meter, words);
    return [label, {row, meter, words}];
  }));
  byId('meters').replaceChildren(...Array.from(rows.values(), ({row}) => row));

  function describe({contact, snr_db: snr}) {
    if (!contact) return 'no contact';
    if (snr === null) return 'contact';
    return `${snr >= GOOD_DB ? 'good' : snr >= POOR_DB ? 'fair' : 'noisy'}, ${Math.round(snr)} dB`;
  }

  return {
    show({best, leads}) {
      for (const lead of leads) {
        const {row, meter, words} = rows.get(lead.channel);
        meter.value = lead.snr_db ?? LOWEST_DB;
        row.classList.toggle('off', !lead.contact);
        words.replaceChildren(describe(lead), ' ', element('span', 'mark', lead.channel === best && leads.length > 1 ? 'best' : ''));
      }
    },
    clear() {
      for (const {row, meter, words} of rows.values()) {
        meter.value = LOWEST_DB;
        row.classList.remove('off');
        words.textContent = 'unknown';
      }
    },
  };
}
