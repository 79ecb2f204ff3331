// The latest rejects and notices.

function showReports(rejects, notices) {
  const reports = rejects
    .map((reject) => ({ ...reject, status: 'rejected', decidedAt: reject.rejectedAt }))
    .concat(notices)
    .sort((a, b) => Date.parse(b.decidedAt) - Date.parse(a.decidedAt));
  const items = reports.map((report) => {
    const when = source.scale.exactTime(Date.parse(report.decidedAt));
    const position = report.offset === null ? null : `partition ${report.partition}, offset ${report.offset}`;
    const where = [report.status, when, report.machine, report.job, position];
    return element('li', 'padded', report.reason, element('small', '', where.filter(Boolean).join(' · ')));
  });
  fill(byId('rejects'), ...(items.length > 0 ? items : [element('li', 'empty', 'None.')]));
}
