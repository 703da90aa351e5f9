<script setup lang="ts">
import { reactive } from 'vue';
import { InputError } from '../../src-shared/errors.ts';
import { type Firm, LARGEST_LOGO, ratingsIn } from '../../src-shared/firm.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import TextField from '../common/TextField.vue';
import { useAction } from '../common/use-action.ts';

const { firm } = defineProps<{ firm: Firm }>();
const emit = defineEmits<{ saved: [] }>();
const saving = useAction();
const form = reactive({
  name: firm.name,
  confidentiality: firm.confidentiality,
  ratings: firm.ratings.join('; '),
});

const store = (logo: () => Promise<string> | string): Promise<void> =>
  saving.run(async () => {
    await call('settings.setFirm', { ...form, ratings: ratingsIn(form.ratings), logo: await logo() });
    emit('saved');
  });

async function logoFrom({ target }: Event): Promise<string> {
  const file = (target as HTMLInputElement).files?.item(0);
  if (!file) return firm.logo;
  if (file.size > LARGEST_LOGO)
    throw new InputError('bad-logo', 'The logo is larger than 1 MB.', 'Choose a smaller picture.');
  return btoa(
    Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''),
  );
}
</script>

<template>
  <section class="card stack" @change.stop="store(() => firm.logo)">
    <h2>Your firm</h2>
    <p class="hint">These go on every report that is made on this machine.</p>
    <TextField v-model="form.name" label="Name of the firm" />
    <TextField v-model="form.confidentiality" label="Confidentiality line" />
    <TextField v-model="form.ratings" label="Rating scale" help="Separate the ratings with semicolons." />
    <FormField v-slot="{ control }" label="Logo" help="A PNG or JPEG file of at most 1 MB.">
      <input
        v-bind="control"
        type="file"
        accept="image/png,image/jpeg"
        @change.stop="(event) => store(() => logoFrom(event))"
      />
    </FormField>
    <p v-if="firm.logo">
      A logo is stored. <button type="button" class="link" @click="store(() => '')">Remove it</button>
    </p>
    <FailureNote :failure="saving.failure" />
  </section>
</template>
