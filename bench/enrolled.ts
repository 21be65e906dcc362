import type { Rig } from './rig';

/** Members who hold the contract already, in the sandbox and in the table. One in a hundred has since cancelled. */
export async function seedEnrolled(rig: Rig, size: number, clubs: string[] = ['1001']): Promise<void> {
  const { abc, mindbody } = rig.sandbox;
  const rows = Array.from({ length: size }, (_, n) => {
    const club = clubs[Math.floor((n * clubs.length) / size)];
    const { email, firstName, lastName, memberId } = rig.addMember(club);
    const client = mindbody.addClient({ FirstName: firstName, LastName: lastName, Email: email });
    const { ContractID } = mindbody.addContractRow(client);
    if (n % 100 === 0) abc.cancelMember(memberId);
    return {
      club,
      email,
      payload: { abc_member_id: memberId, mindbody_client_id: client.Id, mindbody_contract_id: ContractID },
    };
  });
  await rig.pool.query(
    `INSERT INTO intake_attempts (club, email, status, response_payload)
     SELECT club, email, 'mb_success', payload FROM jsonb_to_recordset($1) AS row (club text, email text, payload jsonb)`,
    [JSON.stringify(rows)],
  );
  await rig.pool.query('ANALYZE');
}
