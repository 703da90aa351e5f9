import { createPinia } from 'pinia';
import { createApp } from 'vue';
import './styles/theme.css';
import './styles/controls.css';
import './styles/layout.css';
import AppShell from './shell/AppShell.vue';

createApp(AppShell).use(createPinia()).mount('#app');
