import { Session, compileSchemas } from '../index';

export const PEOPLE_SCHEMA = `
SCHEMA people_and_dogs;
TYPE gender = ENUMERATION OF (male, female); END_TYPE;
TYPE years = INTEGER; END_TYPE;
TYPE remark = STRING; END_TYPE;
TYPE trait = SELECT (years, remark, dog); END_TYPE;
ENTITY person;
  first_name, last_name : STRING;
  sex : gender;
  age : years;
  birth_date, phone_no, address : OPTIONAL STRING;
  mother, wife, boyfriend : OPTIONAL person;
  dog : OPTIONAL dog;
DERIVE
  name : STRING := first_name;
INVERSE
  children : SET OF person FOR mother;
END_ENTITY;
ENTITY vet SUBTYPE OF (person); licence : INTEGER; END_ENTITY;
ENTITY breeder SUBTYPE OF (person); kennel : STRING; END_ENTITY;
ENTITY dog; name : STRING; puppies : LIST OF dog; END_ENTITY;
ENTITY club;
  name : STRING;
  members : SET OF person;
  scores : ARRAY [5:7] OF OPTIONAL REAL;
  traits : LIST OF trait;
  heats : LIST OF LIST OF INTEGER;
END_ENTITY;
FUNCTION is_adult (someone : person) : LOGICAL; RETURN (someone.age >= 18); END_FUNCTION;
END_SCHEMA;`;

export const PEOPLE = [
  "#1=PERSON('Johnny','Jackson',.MALE.,42,'19631216',$,'1 High Street',$,$,$,$);",
  "#2=PERSON('John','Schmidt',.MALE.,35,$,$,'2 Low Road',$,#3,$,$);",
  "#3=PERSON('Lucy','Schmidt',.FEMALE.,33,$,$,'2 Low Road',#4,$,$,$);",
  "#4=VET('Martha','Miller',.FEMALE.,61,$,$,$,$,$,$,#20,7);",
  "#5=PERSON('Anna','Berg',.FEMALE.,39,$,'555 01',$,$,$,#1,#21);",
  "#6=PERSON('Bea','Cole',.FEMALE.,28,$,'555 02',$,$,$,#1,$);",
  "#7=PERSON('Cleo','Dahl',.FEMALE.,15,$,$,$,#5,$,$,$);",
  "#8=PERSON('Johnson','Adler',.MALE.,25,$,$,$,#4,#9,$,$);",
  "#9=(BREEDER('Hillside')PERSON('Lucy','Adler',.FEMALE.,26,$,$,$,$,$,$,#22)VET(9));",
  "#20=DOG('Fido',(#21,#22));",
  "#21=DOG('Rex',());",
  "#22=DOG('Bella',());",
  "#30=CLUB('Walkers',(#5,#2,#1,#8),(1.5,$,-2.),(YEARS(3),#20,REMARK('old')),((1,2),(3)));",
];

export function openPeople(instances: readonly string[] = PEOPLE): Promise<Session> {
  const header = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('PEOPLE_AND_DOGS'));";
  const lines = ['ISO-10303-21;HEADER;', header, 'ENDSEC;DATA;', ...instances, 'ENDSEC;END-ISO-10303-21;'];
  const { schemas } = compileSchemas([{ name: 'people.exp', text: PEOPLE_SCHEMA }]);
  return Session.open('people.stp', new TextEncoder().encode(lines.join('\n')), { schemas });
}
