import { type InventedMember, invent, plans } from './members';

const firstNames = 'Alex Brook Cameron Drew Eden Gray Harper Indy Jordan Kai Logan Noor'.split(' ');
const lastNames = 'Barbell Burpee Cardio Deadlift Kettlebell Lunge Plank Rower Sprint Treadmill'.split(' ');

const { monthly, biweekly, paidInFull, basic, cancelled, frozen } = plans;
const qualifying = [monthly, biweekly, monthly, paidInFull, monthly, biweekly, monthly];
const others = [basic, basic, cancelled, basic, frozen];

/** 120 members over both clubs. Every fourth does not qualify. */
export const demoCrowd: InventedMember[] = firstNames.flatMap((_, round) =>
  lastNames.map((lastName, place) => {
    const index = round * lastNames.length + place;
    const choices = index % 4 === 3 ? others : qualifying;
    return invent(firstNames[(round + place * 5) % firstNames.length] as string, lastName, {
      ...choices[index % choices.length],
      club: index % 3 === 2 ? '1002' : '1001',
    });
  }),
);
