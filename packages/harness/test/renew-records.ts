/** Writes every bucket's messages again as they are, so that the age limits that services set count from now. */
export async function renewRecords({ client, manager: { streams } }) {
  for (const { config, state } of await streams.list().next()) {
    if (!/^(KV|OBJ)_/.test(config.name) || config.name === "KV_leases" || state.messages === 0) continue;
    const messages = [];
    for (let seq = state.first_seq; seq <= state.last_seq; seq++)
      messages.push(await streams.getMessage(config.name, { seq }));
    await streams.purge(config.name);
    for (const { subject, data, header } of messages.filter(Boolean)) {
      header.delete("Nats-Expected-Last-Subject-Sequence");
      await client.publish(subject, data, { headers: header });
    }
  }
}
