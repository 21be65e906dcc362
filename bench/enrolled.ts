import type { Rig } from './rig';

/** Members who hold the contract already, in the sandbox and in the table. One in a hundred has since cancelled. */
export async function seedEnrolled(rig: Rig, size: number): Promise<void> {
  const { abc, mindbody } = rig.sandbox;
  const rows = rig.addMembers(size).map(({ email, firstName, lastName, memberId }, n) => {
    const client = mindbody.addClient({ FirstName: firstName, LastName: lastName, Email: email });
    const { ContractID } = mindbody.addContractRow(client);
    if (n % 100 === 0) abc.cancelMember(memberId);
    return {
      email,
      payload: { abc_member_id: memberId, mindbody_client_id: client.Id, mindbody_contract_id: ContractID },
    };
  });
  await rig.pool.query(
    `INSERT INTO intake_attempts (club, email, status, response_payload)
     SELECT '1001', email, 'mb_success', payload FROM jsonb_to_recordset($1) AS row (email text, payload jsonb)`,
    [JSON.stringify(rows)],
  );
  await rig.pool.query('ANALYZE');
}
