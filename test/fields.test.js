import { expect, test } from 'vitest';
import { named, project } from './support/project.js';

const field = (body) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<CustomField xmlns="http://soap.sforce.com/2006/04/metadata">${body}</CustomField>`;

test('values, relationships and everything that refers to a field', async () => {
  const report = await project({
    'objects/Lease__c/fields/Term__c.field-meta.xml': field(
      '<label>Term</label><type>Picklist</type><valueSet><valueSetDefinition><value><fullName>R&amp;D</fullName><default>true</default></value></valueSetDefinition></valueSet>',
    ),
    'objects/Lease__c/fields/Tenant__c.field-meta.xml': field('<type>Lookup</type><referenceTo>Contact</referenceTo>'),
    'objects/Lease__c/fields/Note__c.field-meta.xml': field(
      '<type>Text</type><formula>TEXT(term__c) &amp; "Tenant__c"</formula>',
    ),
    'objects/Lease__c/validationRules/Term_Needed.validationRule-meta.xml':
      '<ValidationRule><errorConditionFormula>ISBLANK(Term__c)</errorConditionFormula></ValidationRule>',
    'objects/Lease__c/validationRules/Off.validationRule-meta.xml':
      '<ValidationRule><active>false</active><errorConditionFormula>ISBLANK(Term__c)</errorConditionFormula></ValidationRule>',
    'layouts/Lease__c-Lease Layout.layout-meta.xml':
      '<Layout><layoutSections><layoutItems><field>Term__c</field></layoutItems></layoutSections><relatedLists><fields>Tenant__c</fields></relatedLists></Layout>',
    'workflows/Lease__c.workflow-meta.xml':
      '<Workflow><rules><fullName>Remind</fullName><criteriaItems><field>Lease__c.Term__c</field></criteriaItems></rules></Workflow>',
    'flows/Renew.flow-meta.xml':
      '<Flow><label>Renew</label><start><object>Lease__c</object></start><decisions><left>$Record.Term__c</left></decisions></Flow>',
  }).report();
  const [term, tenant] = [named(report, 'Term__c'), named(report, 'Tenant__c')];
  expect(term.field.values).toMatchObject([{ value: 'R&D', default: true }]);
  expect(term.field.usedBy.map(({ type, name }) => `${type}: ${name}`)).toEqual([
    'flow: Renew',
    'formula: Note__c',
    'layout: Lease Layout',
    'validation rule: Term_Needed',
    'workflow: Remind',
  ]);
  expect(tenant.field).toMatchObject({ referenceTo: ['Contact'], usedBy: [] });
  expect(term.score).toBe(tenant.score);
  expect(term.risk.value).toBeGreaterThan(tenant.risk.value);
  expect(term.risk.reasons).toContain('used by 1 validation rule');
});

test('a deprecated field links to its replacement, and a field about old things is not deprecated', async () => {
  const report = await project({
    'f.csv':
      'object,field,label,type,help text\nL,Bond__c,Bond,Text,Deprecated. Use Deposit instead.\nL,Deposit__c,Deposit,Text,Held for a flat that is no longer in use.',
  }).report();
  expect(named(report, 'Bond__c').insteadUse).toMatchObject([{ target: 'L/Deposit__c' }]);
  expect(named(report, 'Deposit__c').deprecated).toBeUndefined();
});
